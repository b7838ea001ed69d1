// A terminal as standard input: single keys for a program that asks, and its usual modes otherwise.

MANIFEST
{ Terminal_get = #x5401; Terminal_set = #x5402; Terminal_drain = #x5409; Terminal_group = #x540F
  Termios_upb = 8
  Termios_localbyte = 12; Termios_timebyte = 22; Termios_leastbyte = 23
  Local_lines = 2; Local_echo = 8
}

STATIC { takingkeys = FALSE; echoingkeys = FALSE }

// While keys are being taken, the settings that must be put back.
LET usualterminal() = TABLE 0, 0, 0, 0, 0, 0, 0, 0, 0

LET getterminal(fd, settings) = linux(Linux_ioctl, fd, Terminal_get, address(settings)) = 0

LET isterminal(fd) = VALOF
{ LET settings = VEC Termios_upb
  RESULTIS getterminal(fd, settings)
}

LET inbackground() = VALOF
{ LET group = 0
  linux(Linux_ioctl, Standard_input, Terminal_group, address(@group))
  RESULTIS group ~= 0 & group ~= linux(Linux_getpgid, 0)
}

// A job in the background leaves the terminal to whoever has it.
LET setterminal(settings) BE
  UNLESS inbackground() DO linux(Linux_ioctl, Standard_input, Terminal_set, address(settings))

LET resumekeys() BE IF takingkeys DO
{ LET keys = VEC Termios_upb
  FOR i = 0 TO Termios_upb DO keys!i := usualterminal()!i
  keys%Termios_localbyte :=
    keys%Termios_localbyte & ~(Local_lines | Local_echo) | echoingkeys & Local_echo
  keys%Termios_leastbyte, keys%Termios_timebyte := 1, 0
  setterminal(keys)
}

// Has each key passed on as it is pressed, until releaseterminal.
LET takekeys(echo) BE
{ // Draining stops a job in the background until `fg`, so the settings found are not the shell's.
  UNLESS takingkeys DO
    UNLESS linux(Linux_ioctl, Standard_input, Terminal_drain, TRUE) = 0 &
           getterminal(Standard_input, usualterminal()) RETURN
  echoingkeys, takingkeys := echo, TRUE
  resumekeys()
}

LET releaseterminal() BE IF takingkeys DO { takingkeys := FALSE; setterminal(usualterminal()) }

// Obeys Ctrl-Z, with the usual settings for as long as the program is stopped.
LET suspend() BE
{ IF takingkeys DO setterminal(usualterminal())
  yieldto(Signal_suspend)
  catchalways(Signal_suspend)
  resumekeys()
}
