package cite

// FineGray is the source of the subdistribution hazard ratio.
var FineGray = Work{"Fine and Gray, 1999",
	"Fine JP, Gray RJ (1999). A proportional hazards model for the subdistribution of a competing risk. " + jasa + " 94, 496–509."}
