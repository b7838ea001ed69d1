// calendar: a short run, like most real ones. It prints a month and counts Fridays the 13th.

GET "libhdr"

MANIFEST { Firstyear = 2000; Years = 400; Friday = 5 }

LET leap(year) = year MOD 4 = 0 & (year MOD 100 ~= 0 | year MOD 400 = 0)

LET length(month, year) =
  month = 2 & leap(year) -> 29, month!(TABLE 0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)

// Sunday is 0.
LET weekday(day, month, year) = VALOF
{ LET before = year - 1
  LET days = 365 * before + before / 4 - before / 100 + before / 400 + day
  FOR earlier = 1 TO month - 1 DO days := days + length(earlier, year)
  RESULTIS days MOD 7
}

LET writemonth(month, year) BE
{ writef("%n-%z2*n Su Mo Tu We Th Fr Sa*n", year, month)
  FOR i = 1 TO weekday(1, month, year) DO writes("   ")
  FOR day = 1 TO length(month, year) DO
  { writef("%i3", day)
    IF weekday(day, month, year) = 6 | day = length(month, year) DO newline()
  }
}

LET start() = VALOF
{ LET fridays = 0
  FOR month = 1 TO 3 DO writemonth(month, Firstyear)
  FOR year = Firstyear TO Firstyear + Years - 1 FOR month = 1 TO 12 DO
    IF weekday(13, month, year) = Friday DO fridays := fridays + 1
  writef("%n Fridays the 13th in %n years*n", fridays, Years)
  RESULTIS 0
}
