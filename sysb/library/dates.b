// Dates. A stamp holds the days since 1 January 1970 and the milliseconds since midnight.

MANIFEST { Dat_days = 0; Dat_msecs; Dat_upb; Msecs_perday = 86_400_000 }

LET datstamp(stamp) = sys(Sys_datstamp, stamp)

MANIFEST { Delay_longestdays = 20 }  // Any more would overflow a count of milliseconds.

LET delayuntil(days, msecs) BE
{ LET wait = 0
  LET now = VEC Dat_upb
  datstamp(now)
  wait := days - now!Dat_days
  IF ABS wait > Delay_longestdays DO wait := wait < 0 -> -Delay_longestdays, Delay_longestdays
  wait := wait * Msecs_perday + msecs - now!Dat_msecs
  IF wait <= 0 RETURN
  delay(wait)
} REPEAT

LET isleapyear(year) = year MOD 4 = 0 & year MOD 100 ~= 0 | year MOD 400 = 0

LET daysinyear(year) = isleapyear(year) -> 366, 365

LET daysinmonth(month, year) =
  month = 1 & isleapyear(year) -> 29, (TABLE 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)!month

LET putdigits(s, first, last, n) BE
  FOR i = last TO first BY -1 DO s%i, n := '0' + n MOD 10, n / 10

LET spelldate(days, s) BE
{ LET year, month = 1970, 0
  WHILE days >= daysinyear(year) DO days, year := days - daysinyear(year), year + 1
  WHILE days >= daysinmonth(month, year) DO
    days, month := days - daysinmonth(month, year), month + 1
  copystring("dd-mmm-yyyy", s)
  putdigits(s, 1, 2, days + 1)
  FOR i = 1 TO 3 DO s%(3 + i) := "JanFebMarAprMayJunJulAugSepOctNovDec"%(3 * month + i)
  putdigits(s, 8, 11, year)
}

LET spelltime(seconds, s) BE
{ copystring("hh:mm:ss", s)
  putdigits(s, 1, 2, seconds / 3600)
  putdigits(s, 4, 5, seconds / 60 MOD 60)
  putdigits(s, 7, 8, seconds MOD 60)
}

LET spellweekday(days, s) BE
{ LET at = 1
  FOR i = 0 TO days MOD 7 DO
    at := splitname(s, ' ', "Thursday Friday Saturday Sunday Monday Tuesday Wednesday", at)
}

// Leaves the date at v, the time at v+5 and the day of the week at v+10.
LET dat_to_strings(stamp, v) = VALOF
{ LET days, msecs = stamp!Dat_days, stamp!Dat_msecs
  IF days <= 0 DO { FOR i = 0 TO 10 BY 5 DO copystring("<unset>", v + i); RESULTIS v }
  spelldate(days, v)
  spelltime(msecs / 1000, v + 5)
  spellweekday(days, v + 10)
  RESULTIS v
}

LET datstring(v) = VALOF
{ LET now = VEC Dat_upb
  datstamp(now)
  RESULTIS dat_to_strings(now, v)
}

LET string_to_dat() = VALOF
{ complain("string_to_dat is not implemented*n")
  RESULTIS 0
}

$<LAYOUT2024
LET cmpdats(left, right) = VALOF
{ FOR i = Dat_days TO Dat_msecs UNLESS left!i = right!i RESULTIS left!i < right!i -> -1, 1
  RESULTIS 0
}
$>LAYOUT2024
