// testtime: the fields of the clock.

GET "libhdr"

LET start() = VALOF
{ LET days, msecs, spare = 0, 0, 0
  datstamp(@days)
  writef("days=%n hours=%n mins=%n secs=%n msecs=%n*n",
         days, msecs / 3_600_000, msecs / 60_000 MOD 60, msecs / 1000 MOD 60, msecs MOD 1000)
  RESULTIS return_ok
}
