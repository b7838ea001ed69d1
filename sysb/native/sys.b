// sys(op, ...) for a native program. What concerns only the interpreter does nothing.

MANIFEST { Platform_linux = 5; Quit_dump = -2 }

// The addresses are the machine's, and the two ranges may overlap.
LET movebytes(to, from, count) BE
{ to, from := to - Store_base, from - Store_base
  TEST to < from
  THEN FOR i = 0 TO count - 1 DO 0%(to + i) := 0%(from + i)
  ELSE FOR i = count - 1 TO 0 BY -1 DO 0%(to + i) := 0%(from + i)
}

LET setting(which) = which = Setting_noarguments -> ~hasarguments(),
                     which = Setting_terminal -> isterminal(Standard_output),
                     which = Setting_words -> longat(argumentv, -1),
                     which = Setting_native

// The length of a C string, or -1 if its address is 0. Its bytes go to v%1 and on, unless v is 0.
LET giveword(text, v) = VALOF
{ LET length = 0
  UNLESS text RESULTIS -1
  WHILE byteat(text + length) DO length := length + 1
  IF v DO movebytes(address(v) + 1, text, length)
  RESULTIS length
}

// The calls that may need more stack than a small coroutine has. `frame` leads to the caller's.
LET hostsys(op, a, b, c, frame) = VALOF SWITCHON op INTO
{ CASE Sys_quit:          IF a = 0 DO finish(0)
                          UNLESS Quit_dump <= a < 0 DO fail(Cause_abort, a, frame)
                          RESULTIS 0

  CASE Sys_sardch:        RESULTIS readkey(Read_key)
  CASE Sys_pollsardch:    RESULTIS readkey(Read_poll)
  CASE Sys_sawrch:        RESULTIS writekey(a)
  CASE Sys_readconsole:   RESULTIS readconsole(a, b, c)
  CASE Sys_writeconsole:  writeconsole(a, b); RESULTIS 0
  CASE Sys_explain:       explain(a); RESULTIS 0
  CASE Sys_errwrch:       emptyscreen(); saychar(a); RESULTIS 0
  CASE Sys_drainconsole:  emptyscreen(); RESULTIS 0
  CASE Sys_setting:       RESULTIS setting(a)
  CASE Sys_hostword:      RESULTIS giveword(longat(argumentv, a), b)
  CASE Sys_hostvariable:  RESULTIS giveword(variablevalue(a), b)

  CASE Sys_openread:      RESULTIS opened(openonpath(a, b), c)
  CASE Sys_openwrite:     RESULTIS opened(opencreating(a, Mode_write | Mode_truncate), b)
  CASE Sys_openappend:    RESULTIS opened(opencreating(a, Mode_write | Mode_append), b)
  CASE Sys_openreadwrite: RESULTIS opened(opencreating(a, Mode_both), b)
  CASE Sys_close:         RESULTIS closehostfile(descriptor(a))
  CASE Sys_read:          RESULTIS readhostfile(descriptor(a), b, c)
  CASE Sys_write:         RESULTIS writehostfile(descriptor(a), b, c)
  CASE Sys_seek:          RESULTIS seekfile(descriptor(a), b)
  CASE Sys_tell:          RESULTIS fileposition(descriptor(a))
  CASE Sys_filesize:      RESULTIS filesize(descriptor(a))
  CASE Sys_deletefile:    RESULTIS removefile(a)
  CASE Sys_renamefile:    RESULTIS movefile(a, b)
  CASE Sys_filemodtime:   RESULTIS modificationtime(a, b)
  CASE Sys_setprefix:     RESULTIS setnameprefix(a)
  CASE Sys_getprefix:     RESULTIS nameprefix()

  CASE Sys_datstamp:      RESULTIS readclock(a)
  CASE Sys_cputime:       RESULTIS cputime()
  CASE Sys_delay:         emptyscreen(); sleep(a); RESULTIS 0
  CASE Sys_shellcom:      releaseterminal(); emptyscreen(); RESULTIS runshell(a)
  CASE Sys_getpid:        RESULTIS linux(Linux_getpid)
  CASE Sys_platform:      RESULTIS Platform_linux

$<LAYOUT2024
  CASE Sys_getbuildno:    result2 := 0; RESULTIS bld_linux
  CASE Sys_memmovewords:  movebytes(address(a), address(b), c << B2Wsh); RESULTIS 0
  CASE Sys_memmovebytes:  movebytes(a + Store_base, b + Store_base, c); RESULTIS 0
  CASE Sys_settracing: CASE Sys_joy: CASE Sys_alsa:
$>LAYOUT2024
  CASE Sys_tracing: CASE Sys_watch: CASE Sys_tally: CASE Sys_intflag: CASE Sys_dumpmem:
  CASE Sys_loadseg: CASE Sys_globin: CASE Sys_unloadseg: CASE Sys_trpush: CASE Sys_gettrval:
  CASE Sys_waitirq: CASE Sys_lockirq: CASE Sys_unlockirq: CASE Sys_devcom:
  CASE Sys_setraster: CASE Sys_graphics: CASE Sys_sound: CASE Sys_sdl: CASE Sys_gl: CASE Sys_ext:
                          RESULTIS 0
  CASE Sys_setcount: CASE Sys_settrcount: CASE Sys_incdcount: CASE Sys_callc:
                          RESULTIS -1
  CASE Sys_writepng:      complain("%s: a native program can write BMP, but not PNG*n", a)
                          RESULTIS FALSE
  CASE Sys_callnative:    refuse("Sys_callnative cannot run machine code"); RESULTIS 0
  CASE Sys_buttons:       RESULTIS pollingch

  DEFAULT:                complain("Bad sys number: %n*n", op)
                          RESULTIS op
}

LET sys(op, a, b, c, d) = VALOF SWITCHON op INTO
{ CASE Sys_flt:       RESULTIS floatoperation(a, b, c, d)
  CASE Sys_muldiv:    RESULTIS muldiv(a, b, c)
  CASE Sys_getvec:    RESULTIS allocate(a)
  CASE Sys_freevec:   RESULTIS deallocate(a)
  CASE Sys_fill:      FOR p = a TO a + b - 1 DO !p := c
                      RESULTIS 0
  CASE Sys_getsysval: RESULTIS !a
  CASE Sys_putsysval: !a := b; RESULTIS 0
  CASE Sys_inc:       !a := !a + b; RESULTIS !a
  DEFAULT:            IF isforstd(op) RESULTIS servestd(op, a, b, c, d)
                      RESULTIS (machine!Machine_aside)(hostsys, op, a, b, c)
}

LET loadseg(name) = VALOF
{ complain("%s: a native program cannot load Cintcode*n", name)
  RESULTIS 0
}

LET callseg(name) BE refuse("%s: a native program cannot call Cintcode", name)
