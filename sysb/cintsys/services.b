// The sys calls that are written in BCPL. For these the host jumps to `service`, which then
// stands in the place of the call of sys. They do not go through the globals, because a program
// that replaces getvec or sawrch is likely to call sys from its own version.

LET service(op, argument, b, c, d, e, f, g) = VALOF SWITCHON op INTO
{ CASE Sys_getvec:     RESULTIS allocate(argument)
  CASE Sys_freevec:    RESULTIS deallocate(argument)
  CASE Sys_loadseg:    RESULTIS loadmodule(sys(Sys_findmodule, argument))
  CASE Sys_loadmodule: RESULTIS loadmodule(argument)
  CASE Sys_globin:     RESULTIS linkmodule(argument)
  CASE Sys_unloadseg:  RESULTIS unloadmodule(argument)
  CASE Sys_sardch:     RESULTIS readkey(Read_key)
  CASE Sys_pollsardch: RESULTIS readkey(Read_poll)
  CASE Sys_sawrch:     RESULTIS writekey(argument)
  CASE Sys_flushfiles: flushfiles(); RESULTIS 0
  CASE Sys_quit:       flushfiles(); RESULTIS sys(Sys_exit)
  CASE Sys_sdl:        RESULTIS servesdl(argument, b, c, d, e, f, g)
  DEFAULT:             RESULTIS servestd(op, argument, b, c, d)
}

// The first call, which the CLI makes, brings the library to life.
LET initio() BE
{ UNLESS holes DO
  { initheap()
    initconsole()
    sys(Sys_attach, service)
  }
  cis, cos, currentdir := keyboard, screen, 0
}
