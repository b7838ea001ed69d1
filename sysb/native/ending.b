// How a program ends: by itself, or with a fault, which keeps its output and says what went wrong.

MANIFEST
{ Signal_stackfull = 0  // This one comes from machine.s, not from Linux.
  Signal_interrupt = 2; Signal_illegal = 4; Signal_trap = 5; Signal_bus = 7
  Signal_arithmetic = 8; Signal_address = 11
  Action_information = 4; Action_again = #x40000000; Action_maskbytes = 8

  Cause_abort = 0; Cause_stack; Cause_illegal; Cause_division; Cause_address; Cause_jump
  Global_highest = #xFFFF
  Status_fault = 70; Status_interrupted = 130

  Link_caller = 0; Link_entry = 2
  Calls_shown = 8
}

STATIC { faultcause = 0; faultdetail = 0; faultframe = 0; faultstage = 0 }
STATIC { ownsys = 0 }  // Writing out needs sys, which the program may have overwritten.

// A code that is not zero never becomes the status of success.
LET finish(code) BE
{ restoreterminal()
  flushfiles()
  emptyscreen()
  linux(Linux_exit, code ~= 0 & (code & 255) = 0 -> 1, code)
}

// The program may have replaced or damaged the library's output, so reports do without it.
LET saynumber(n) BE
{ LET digit = '0' + ABS (n MOD 10)
  TEST ABS (n / 10) > 0 THEN saynumber(n / 10) ELSE IF n < 0 DO say("-")
  saybytes(address(@digit), 1)
}

LET saywith(before, n, after) BE { say(before); saynumber(n); say(after) }

LET saycause(cause, detail) BE SWITCHON cause INTO
{ CASE Cause_abort:    saywith("abort ", detail, "");                     ENDCASE
  CASE Cause_stack:    say("stack overflow; give more with --stack WORDS"); ENDCASE
  CASE Cause_illegal:  say("illegal instruction");                        ENDCASE
  CASE Cause_division: say("division by zero");                           ENDCASE
  CASE Cause_address:  saywith("address ", detail, " is outside memory"); ENDCASE
  CASE Cause_jump:     TEST 0 <= detail - globword <= Global_highest
                       THEN saywith("global ", detail - globword, " is called but has not been set")
                       ELSE saywith("jump to ", detail, ", which is not code")
}

// The name of the function with this entry point, or 0.
LET functionname(entry) = VALOF
{ FOR pair = pointer(machine!Machine_functions) TO pointer(machine!Machine_functionsend) - 1 BY 2 DO
    IF pair!0 = entry RESULTIS pointer(pair!1)
  RESULTIS 0
}

LET saycalls(frame) BE FOR depth = 1 TO Calls_shown DO
{ LET entry = pointer(frame)!Link_entry
  IF entry = clihook | functionname(entry) = 0 RETURN
  UNLESS entry = sys | entry = abort DO { say("  in "); say(functionname(entry)); say("*n") }
  frame := pointer(frame)!Link_caller
}

// Memory may be damaged, so any stage may fault and lead back here. The next one is then tried.
LET fail(cause, detail, frame) BE
{ UNLESS faultstage DO faultcause, faultdetail, faultframe := cause, detail, frame
  faultstage, sys := faultstage + 1, ownsys
  SWITCHON faultstage INTO
  { CASE 1:  restoreterminal(); emptyscreen(); ENDCASE
    CASE 2:  flushfiles(); ENDCASE
    CASE 3:  say("fault: "); saycause(faultcause, faultdetail); say("*n"); ENDCASE
    CASE 4:  saycalls(faultframe); ENDCASE
    DEFAULT: linux(Linux_exit, Status_fault)
  }
} REPEAT

LET reportsignal(signal, frame, pc, byte) BE SWITCHON signal INTO
{ CASE Signal_interrupt:  finish(Status_interrupted)
  CASE Signal_stackfull:  fail(Cause_stack, 0, frame)
  CASE Signal_illegal:
  CASE Signal_trap:       fail(Cause_illegal, 0, frame)
  CASE Signal_arithmetic: fail(Cause_division, 0, frame)
  DEFAULT:                IF byte = pc DO fail(Cause_jump, pc, frame)
                          fail(Cause_address, (byte & -bytesperword) / bytesperword, frame)
}

LET catchsignals() BE
{ LET signals = TABLE Signal_interrupt, Signal_illegal, Signal_trap, Signal_bus,
                      Signal_arithmetic, Signal_address, 0
  LET handler, flags = machine!Machine_onsignal, Action_information | Action_again
  LET restorer, lowmask, highmask = 0, 0, 0
  machine!Machine_reporter, ownsys := reportsignal, sys
  WHILE !signals DO
  { linux(Linux_sigaction, !signals, address(@handler), 0, Action_maskbytes)
    signals := signals + 1
  }
}
