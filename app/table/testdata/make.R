# Writes the SPSS, Stata, SAS and Excel fixtures with haven, foreign and LibreOffice: Rscript make.R, in this folder.
library(haven)

melanoma <- read.csv("../../../assets/examples/melanoma.csv")[c("years", "died", "thickness", "ulcer", "sex")]
write_xpt(melanoma, "melanoma.xpt", version = 8)
melanoma$died <- labelled(melanoma$died + 1, c(Alive = 1, Dead = 2))
melanoma$sex <- labelled(match(melanoma$sex, c("male", "female")), c(male = 1, female = 2))
write_sav(melanoma, "melanoma.sav")
write_sav(melanoma, "melanoma.zsav", compress = "zsav")
write_dta(melanoma, "melanoma.dta")

kinds <- data.frame(
  size = c(1.5, -1234.125, NA, 0.1),
  place = c("Århus", "", "Zürich", "=1+1"),
  day = as.Date(c("1959-12-31", "2000-02-29", NA, "2024-07-01")),
  moment = as.POSIXct(c("1962-03-04 05:06:07", NA, "2020-01-01 00:00:00", "2024-07-01 23:59:59"), tz = "UTC"),
  grade = c(1L, 2L, 9L, NA)
)
write_xpt(kinds, "kinds5.xpt", version = 5)
write_xpt(kinds, "kinds8.xpt", version = 8)
write_sas(kinds, "kinds.sas7bdat")
write.csv(kinds, file.path(tempdir(), "kinds.csv"), row.names = FALSE, na = "", quote = 2)
system(paste("LD_LIBRARY_PATH= soffice --headless --convert-to xls --infilter=CSV:44,34,76,1,,1033,true,true", file.path(tempdir(), "kinds.csv")))
grades <- c(low = 1L, "très haut" = 2L, refused = 9L)
kinds$grade <- labelled(kinds$grade, grades)
formats <- c("114" = 10, "115" = 12, "117" = 13, "118" = 14, "119" = 15)
for (format in names(formats)) write_dta(kinds, paste0("kinds", format, ".dta"), version = formats[[format]])
write_sav(kinds, "kinds.sav")
write_sav(kinds, "kinds_plain.sav", compress = "none")
write_sav(kinds, "kinds.zsav", compress = "zsav")

long <- data.frame(a_rather_long_variable_name = c(strrep("0123456789x", 300), "short"), after = c(7, 8))
write_sav(long, "long.sav")
write_xpt(long, "long.xpt", version = 8)
for (format in c("117", "118", "119")) write_dta(long, paste0("long", format, ".dta"), version = formats[[format]])

write_sav(data.frame(
  age = labelled_spss(c(50, 999, -2, 61), na_values = 999, na_range = c(-Inf, -1)),
  site = labelled_spss(c("skin", "X", "eye", "skin"), na_values = "X")
), "user_missing.sav")

old <- data.frame(months = c(2.5, NA, 66), n = c(1L, NA, 32750L), arm = factor(c("a", "b", NA)), site = c("skin", "eye", "ear"))
foreign::write.dta(old, "old108.dta", version = 6)
foreign::write.dta(old, "old110.dta", version = 7)
