// Catching signals, and bringing the program to a halt at which its streams can be written out.
//
// A signal may come when the library has sent a buffer but not yet emptied it, or the reverse.
// So the handler does not end the program. It takes away the right to obey the program's own code,
// and returns: the library finishes what it was doing, and the next step outside it is a trap.
// Two timers see to it that this happens. One cuts short any wait, and the other any loop.

MANIFEST
{ Handler_default = 0; Handler_ignore = 1
  Action_handler = 0
  Action_information = 4; Action_restorer = #x4000000; Action_ownstack = #x8000000
  Action_again = #x40000000
  Mask_unblock = 1; Mask_bytes = 8
  Timer_real = 0; Timer_cpu = 1
  Grace_microseconds = 500_000
  Status_signalled = 128
}

STATIC { overdue = FALSE }  // Whether a dying program has waited long enough for its readers.

LET sethandler(signal, function) BE
{ LET flags = Action_information | Action_restorer | Action_ownstack | Action_again
  LET action = VEC Longs_upb
  longs(action, function, flags, machine!Machine_aftersignal, 0)
  linux(Linux_sigaction, signal, address(action), 0, Mask_bytes)
}

LET unblock(signal) BE
{ LET mask = VEC Longs_upb
  linux(Linux_sigprocmask, Mask_unblock, longs(mask, 1 << signal - 1, 0, 0, 0), 0, Mask_bytes)
}

LET catchalways(signal) BE { sethandler(signal, machine!Machine_onsignal); unblock(signal) }

// A signal that the program was started to ignore, as by nohup, stays ignored.
LET catchunlessignored(signal) BE
{ LET action = VEC Longs_upb
  linux(Linux_sigaction, signal, 0, address(action), Mask_bytes)
  UNLESS action!Action_handler = Handler_ignore DO sethandler(signal, machine!Machine_onsignal)
}

// From now on, signals make the layer call the handler.
LET catchsignals(handler) BE
{ LET faults = TABLE Signal_illegal, Signal_trap, Signal_bus, Signal_arithmetic, Signal_address, 0
  LET others = TABLE Signal_hangup, Signal_interrupt, Signal_quit, Signal_abort, Signal_user1,
                     Signal_user2, Signal_pipe, Signal_alarm, Signal_terminate, Signal_continue,
                     Signal_suspend, Signal_cpulimit, Signal_filelimit, 0
  machine!Machine_handler := handler
  WHILE !faults DO { catchalways(!faults); faults := faults + 1 }
  WHILE !others DO { catchunlessignored(!others); others := others + 1 }
}

// Lets the signal do what it would if it were not caught.
LET yieldto(signal) BE
{ sethandler(signal, Handler_default)
  unblock(signal)
  linux(Linux_kill, linux(Linux_getpid), signal)
}

// The first process of a container cannot die of its own signal, and gives a shell's status for it.
LET dieof(signal) BE { yieldto(signal); linux(Linux_exit, Status_signalled + signal) }

LET protectprogram(access) BE
{ LET first = machine!Machine_program
  linux(Linux_mprotect, first, machine!Machine_programend - first, access)
}

LET startticking(timer, signal) BE
{ LET times = VEC Longs_upb
  catchalways(signal)
  linux(Linux_setitimer, timer, longs(times, 0, Grace_microseconds, 0, Grace_microseconds), 0)
}

// Has the program die of the signal, as soon as the library has finished what it is doing.
LET condemn(signal) BE UNLESS deathsignal DO
{ deathsignal := signal
  protectprogram(Protect_none)
  startticking(Timer_real, Signal_alarm)
  startticking(Timer_cpu, Signal_cpualarm)
}
