// How a program ends: by itself, with a fault, or by a signal. Each way keeps its output.

MANIFEST
{ Status_error = 1; Status_fault = 70
  Stage_terminal = 1; Stage_files; Stage_screen; Stage_cause; Stage_calls
}

STATIC
{ returncode = 0
  writefailed = FALSE
  faultcause = Cause_none; faultdetail = 0; faultframe = 0
  endingstage = 0
  explained = FALSE  // whether the library has said why it must abort
  ownsys = 0  // Writing out needs sys, which the program may have overwritten.
}

LET emptyscreen() BE
{ LET count = errors -> errors!scb_pos, 0
  WHILE screen & screen!scb_pos > 0 DO depletescreen(screen)
  UNLESS count > 0 RETURN
  errors!scb_pos, errors!scb_end := 0, 0
  saybytes(address(errors!scb_buf), count)
}

// The library's reason for a fault is said at once, in place of its abort code.
LET explain(ch) BE
{ UNLESS explained DO { emptyscreen(); say("fault: ") }
  explained := TRUE
  saychar(ch)
}

// Reports a failed write, and sees that the status shows it. A closed pipe ends the run quietly,
// and nothing is said of a reader that a dying program has stopped waiting for.
LET losewrite(name, error) BE
{ writefailed := TRUE
  IF error = Errno_pipe DO condemn(Signal_pipe)
  IF error = Errno_pipe | error = Errno_again RETURN
  sayname(name); say(": error: cannot write it: "); sayerror(error); say("*n")
}

// A code that is not zero never becomes the status of success.
LET exitstatus() = faultcause -> Status_fault,
                   (returncode & 255) ~= 0 -> returncode,
                   returncode ~= 0 | writefailed -> Status_error, 0

// Memory may be damaged, so any stage may fault and lead back here. The next one is then tried.
LET windup() BE
{ endingstage, sys := endingstage + 1, ownsys
  IF deathsignal DO protectprogram(Protect_read | Protect_execute)
  SWITCHON endingstage INTO
  { CASE Stage_terminal: releaseterminal(); ENDCASE
    CASE Stage_files:    flushfiles(); ENDCASE
    CASE Stage_screen:   emptyscreen(); ENDCASE
    CASE Stage_cause:    IF faultcause & ~(explained & faultdetail = Fault_library) DO
                         { say("fault: "); saycause(faultcause, faultdetail); say("*n") }
                         ENDCASE
    CASE Stage_calls:    IF faultcause DO { saycalls(faultframe); saydialect() }
                         ENDCASE
    DEFAULT:             IF deathsignal DO dieof(deathsignal)
                         linux(Linux_exit, exitstatus())
  }
} REPEAT

LET finish(code) BE { returncode := code; windup() }

// The first fault is the one reported. After condemn, a fault is only the trap that it set.
LET fail(cause, detail, frame) BE
{ UNLESS faultcause | deathsignal DO faultcause, faultdetail, faultframe := cause, detail, frame
  windup()
}

// If this returns, the program goes on from where it was. The detail is the address that is at fault.
LET onsignal(signal, detail, frame) BE SWITCHON signal INTO
{ CASE Signal_stackfull:  fail(Cause_stack, 0, frame)
  CASE Signal_illegal:
  CASE Signal_trap:       fail(Cause_illegal, 0, frame)
  CASE Signal_arithmetic: fail(Cause_division, 0, frame)
  CASE Signal_bus:
  CASE Signal_address:    fail(Cause_address, detail, frame)
  CASE Signal_jump:       fail(Cause_jump, detail, frame)
  CASE Signal_wild:       fail(Cause_wild, 0, frame)
  CASE Signal_level:      fail(Cause_level, 0, frame)

  CASE Signal_suspend:    suspend(); RETURN
  CASE Signal_continue:   resumekeys(); RETURN
  CASE Signal_pipe:
  CASE Signal_filelimit:  RETURN  // The write fails, and is dealt with there.

  CASE Signal_cpualarm:   windup()
  CASE Signal_alarm:      IF deathsignal DO { overdue := TRUE; RETURN }
  DEFAULT:                condemn(signal)
}
