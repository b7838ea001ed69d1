// What a system with one task and no network has in place of Cintpos's handlers and clock.

MANIFEST { Delay_longestdays = 20 }  // Any more would overflow a count of milliseconds.

LET opennamed(name, id, path) = VALOF
{ UNLESS ondevice(name, "TCP:") | ondevice(name, "NET:") RESULTIS openfile(name, id, path)
  complain("%s: network streams need cintpos*n", name)
  RESULTIS 0
}

LET getremipaddr(scb) = 0

LET testflags(flags) = FALSE

LET delay(msecs) BE sys(Sys_delay, msecs)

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
