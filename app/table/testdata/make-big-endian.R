# Writes the table of make.R as big-endian SPSS and Stata files, which haven can read but
# not write, from the formats' descriptions: Rscript make-big-endian.R, after make.R.
library(haven)

whole <- function(x, size = 4) {
  if (size > 4) return(c(raw(size - 4), whole(x)))
  writeBin(as.integer(x), raw(), size = size, endian = "big")
}
real <- function(x, size = 8) writeBin(as.double(x), raw(), size = size, endian = "big")
bytes <- function(x) charToRaw(x)
padded <- function(x, size, fill = 0) c(bytes(x), rep(as.raw(fill), size - length(bytes(x))))
each <- function(x, f, ...) unlist(lapply(x, f, ...), use.names = FALSE)
or <- function(x, missing) if (is.na(x)) missing else x

kinds <- read_dta("kinds118.dta")
grades <- attr(kinds$grade, "labels")
rows <- lapply(1:4, function(i) c(lapply(kinds[-2], function(x) as.numeric(x)[i]), place = kinds$place[i]))

spss <- function(compressed) {
  spaced <- function(x, size = 8) padded(x, size, 32)
  variable <- function(name, width, format) c(whole(c(2, width, 0, 0)), rep(as.raw(c(0, format)), 2), spaced(name))
  label <- function(name) c(real(grades[[name]]), whole(length(bytes(name)), 1), spaced(name, length(bytes(name)) %/% 8 * 8 + 7))
  long_names <- bytes(paste0(toupper(names(kinds)), "=", names(kinds), collapse = "\t"))
  missing <- -.Machine$double.xmax
  case <- function(row) {
    epoch <- 12219379200
    values <- list(row$size, row$place, row$day * 86400 + epoch, row$moment + epoch, row$grade)
    slots <- lapply(values, function(x) if (is.character(x)) spaced(x) else real(or(x, missing)))
    if (!compressed) return(unlist(slots))
    codes <- each(values, function(x) if (is.na(x)) 255 else if (x == "") 254 else if (x %in% 1:9) x + 100 else 253)
    c(as.raw(c(codes, 0, 0, 0)), unlist(slots[codes == 253]))
  }
  c(
    spaced("$FL2@(#) SPSS DATA FILE", 64), whole(c(2, 5, compressed, 0, 4)), real(100), spaced("01 Jan 2400:00:00", 84),
    variable("SIZE", 0, c(5, 8, 2)), variable("PLACE", 8, c(1, 8, 0)), variable("DAY", 0, c(20, 11, 0)),
    variable("MOMENT", 0, c(22, 20, 0)), variable("GRADE", 0, c(5, 8, 0)),
    whole(c(3, 3)), each(names(grades), label), whole(c(4, 1, 5)),
    whole(c(7, 3, 4, 8, 1, 0, 0, -1, 1, 1, 1, 65001)),
    whole(c(7, 4, 8, 3)), real(c(missing, -missing, missing * (1 - 2^-53))),
    whole(c(7, 13, 1, length(long_names))), long_names,
    whole(c(999, 0)), each(rows, case)
  )
}

# Format 114 has fixed strings and a byte for the grade; 118 has long strings and an int.
stata <- function(release) {
  new <- release == 118
  tag <- function(name, ...) if (new) c(bytes(sprintf("<%s>", name)), ..., bytes(sprintf("</%s>", name))) else c(...)
  encoded <- function(x) if (new) x else iconv(x, "UTF-8", "latin1")
  size <- if (new) c(name = 129, format = 57, label = 321) else c(name = 33, format = 49, label = 81)
  record <- function(i) with(rows[[i]], c(
    real(or(size, 2^1023)),
    if (!new) padded(encoded(place), 8) else if (place == "") raw(8) else c(whole(2, 2), whole(i, 6)),
    real(or(day + 3653, 2^127), 4), real(or((moment + 315619200) * 1000, 2^1023)),
    if (new) whole(or(grade, 32741), 2) else whole(or(grade, 101), 1)
  ))
  long_string <- function(i) {
    text <- c(bytes(kinds$place[i]), raw(1))
    c(bytes("GSO"), whole(2), whole(i, 8), as.raw(130), whole(length(text)), text)
  }
  texts <- lapply(encoded(names(grades)), function(x) c(bytes(x), raw(1)))
  labels <- c(whole(c(3, sum(lengths(texts)), cumsum(lengths(texts)) - lengths(texts), grades)), unlist(texts))
  parts <- list(
    tag("variable_types", if (new) whole(c(65526, 32768, 65527, 65526, 65529), 2) else as.raw(c(255, 8, 254, 255, 251))),
    tag("varnames", each(names(kinds), padded, size["name"])),
    tag("sortlist", raw(12)),
    tag("formats", each(c("%10.0g", "%9s", "%td", "%tc", "%8.0g"), padded, size["format"])),
    tag("value_label_names", raw(4 * size["name"]), padded("grade", size["name"])),
    tag("variable_labels", raw(5 * size["label"])),
    tag("characteristics", if (!new) raw(5)),
    tag("data", each(1:4, record)),
    tag("strls", if (new) each(c(1, 3, 4), long_string)),
    tag("value_labels", tag("lbl", whole(length(labels)), padded("grade", size["name"] + 3), labels))
  )
  if (!new) return(c(as.raw(c(release, 1, 1, 0)), whole(5, 2), whole(4), raw(81 + 18), unlist(parts)))
  header <- tag("header", tag("release", bytes("118")), tag("byteorder", bytes("MSF")),
    tag("K", whole(5, 2)), tag("N", whole(4, 8)), tag("label", raw(2)), tag("timestamp", raw(1)))
  offsets <- cumsum(c(0, nchar("<stata_dta>") + length(header), length(tag("map", raw(14 * 8))), lengths(parts), nchar("</stata_dta>")))
  tag("stata_dta", header, tag("map", each(offsets, whole, 8)), unlist(parts))
}

# haven, an independent reader, must find the same table in each.
shown <- function(table) lapply(as_factor(table), as.character)
save_checked <- function(contents, name, read) {
  writeBin(contents, name)
  stopifnot(identical(shown(read(name)), shown(kinds)))
}
save_checked(spss(FALSE), "kinds_big_endian_plain.sav", read_sav)
save_checked(spss(TRUE), "kinds_big_endian.sav", read_sav)
save_checked(stata(114), "kinds114_big_endian.dta", read_dta)
save_checked(stata(118), "kinds118_big_endian.dta", read_dta)
