package cell

import "strings"

// months knows English, French, German, Spanish, Portuguese, Italian and Dutch.
var months = func() map[string]int {
	known := map[string]int{}
	for i, names := range []string{
		"jan january janv janvier januar ene enero janeiro gen gennaio januari",
		"feb february févr février februar febrero fev fevereiro febbraio februari",
		"mar march mars mär märz mrz marzo março mrt maart",
		"apr april avr avril abr abril aprile",
		"may mai mayo maio mag maggio mei",
		"jun june juin juni junio junho giu giugno",
		"jul july juil juillet juli julio julho lug luglio",
		"aug august août ago agosto augustus",
		"sep sept september septembre septiembre set setembro settembre",
		"oct october octobre okt oktober octubre out outubro ott ottobre",
		"nov november novembre noviembre novembro",
		"dec december déc décembre dez dezember dic diciembre dezembro dicembre",
	} {
		for name := range strings.FieldsSeq(names) {
			known[name] = i + 1
		}
	}
	return known
}()

// fillers are the words of a date that say nothing about which day it is.
var fillers = func() map[string]bool {
	known := map[string]bool{}
	for word := range strings.FieldsSeq("st nd rd th of de mon tue tues wed thu thur thurs fri sat sun " +
		"monday tuesday wednesday thursday friday saturday sunday") {
		known[word] = true
	}
	return known
}()
