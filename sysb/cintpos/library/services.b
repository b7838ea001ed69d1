// The routines that Cintpos has in place of those of Cintsys.

LET sardch() = atomically(readkey, Read_key)

LET sawrch(ch) = atomically(writekey, ch)

LET errwrch(ch) = atomically(writeerror, ch)

LET loadseg(name) = atomically(loadmodule, sys(Sys_findmodule, name))

LET unloadseg(segment) BE atomically(unloadmodule, segment)

LET setlogname(name, value) = atomically(replacelogname, name, value)

LET delay(msecs) BE sendpkt(notinuse, Device_clock, 0, 0, 0, msecs)

// The calls of std/ may wait for input, and those of SDL take long. Both leave interrupts on.
LET serveatomically(op, a, b, c, d, e, f, g) =
  isforstd(op) | op = Sys_sdl -> service(op, a, b, c, d, e, f, g), atomically(service, op, a)

// The first call brings the library to life. The keyboard stream is left for the root CLI.
LET initio() BE
{ UNLESS holes DO
  { initheap()
    initconsole()
    keyboard!scb_rdfn, keyboard!scb_task := readconsole, Task_consolehandler
    sys(Sys_attach, serveatomically)
  }
  cis, cos, currentdir, consoletask := 0, 0, 0, Task_consolehandler
}
