// What a system with one task and no network has in place of Cintpos's handlers and clock.

LET opennamed(name, id, path) = VALOF
{ UNLESS ondevice(name, "TCP:") | ondevice(name, "NET:") RESULTIS openfile(name, id, path)
  complain("%s: network streams need cintpos*n", name)
  RESULTIS 0
}

LET getremipaddr(scb) = 0

LET testflags(flags) = FALSE

LET delay(msecs) BE sys(Sys_delay, msecs)
