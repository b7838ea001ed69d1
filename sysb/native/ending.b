// How a program ends: by itself, or with a fault, which keeps its output and says what went wrong.

MANIFEST
{ Signal_stackfull = 0  // This one comes from machine.s, not from Linux.
  Signal_interrupt = 2; Signal_illegal = 4; Signal_trap = 5; Signal_bus = 7
  Signal_arithmetic = 8; Signal_address = 11
  Action_information = 4; Action_again = #x40000000; Action_maskbytes = 8

  Fault_illegal = 1; Fault_breakpoint = 2; Fault_pc = 4; Fault_division = 5; Fault_address = 12
  Fault_stack = 20
  Status_fault = 70; Status_interrupted = 130

  Link_caller = 0; Link_entry = 2
  Calls_shown = 8
}

STATIC { faultcode = 0; faultdetail = 0; faultframe = 0; faultstage = 0 }

// A code that is not zero never becomes the status of success.
LET finish(code) BE
{ restoreterminal()
  flushfiles()
  emptyscreen()
  linux(Linux_exit, code ~= 0 & (code & 255) = 0 -> 255, code)
}

// The program may have replaced or damaged the library's output, so reports do without it.
LET saynumber(n) BE
{ LET digit = '0' + ABS (n MOD 10)
  TEST ABS (n / 10) > 0 THEN saynumber(n / 10) ELSE IF n < 0 DO say("-")
  saybytes(address(@digit), 1)
}

LET faulttext(code) = VALOF SWITCHON code INTO
{ CASE Fault_illegal:    RESULTIS "Illegal instruction"
  CASE Fault_breakpoint: RESULTIS "BRK instruction"
  CASE Fault_pc:         RESULTIS "pc out of range"
  CASE Fault_division:   RESULTIS "Division by zero"
  CASE Fault_address:    RESULTIS "Indirect address out of range"
  CASE Fault_stack:      RESULTIS "Stack overflow"
  CASE Fault_callco:     RESULTIS "Callco fault"
  CASE Fault_resumeco:   RESULTIS "Resumeco fault"
  CASE Fault_deleteco:   RESULTIS "Deleteco fault"
  CASE Fault_input:      RESULTIS "Bad input stream"
  CASE Fault_output:     RESULTIS "Bad output stream"
  CASE 99:               RESULTIS "User requested"
  DEFAULT:               RESULTIS "Unknown fault"
}

LET saycause(code, detail) BE
{ sayprogram()
  say("ABORT "); saynumber(code); say(": ")
  TEST code = Fault_pc & 0 <= detail - globword <= #xFFFF
  THEN { say("G"); saynumber(detail - globword); say(" unassigned") }
  ELSE say(faulttext(code))
  IF code = Fault_address DO { say(": "); saynumber(detail) }
  say("*n")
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
LET fail(code, detail, frame) BE
{ UNLESS faultstage DO faultcode, faultdetail, faultframe := code, detail, frame
  faultstage := faultstage + 1
  SWITCHON faultstage INTO
  { CASE 1:  restoreterminal(); emptyscreen();   ENDCASE
    CASE 2:  flushfiles();                       ENDCASE
    CASE 3:  saycause(faultcode, faultdetail);   ENDCASE
    CASE 4:  saycalls(faultframe);               ENDCASE
    DEFAULT: linux(Linux_exit, Status_fault)
  }
} REPEAT

LET reportsignal(signal, frame, pc, byte) BE SWITCHON signal INTO
{ CASE Signal_interrupt:  finish(Status_interrupted)
  CASE Signal_stackfull:  fail(Fault_stack, 0, frame)
  CASE Signal_illegal:    fail(Fault_illegal, 0, frame)
  CASE Signal_trap:       fail(Fault_breakpoint, 0, frame)
  CASE Signal_arithmetic: fail(Fault_division, 0, frame)
  DEFAULT:                IF byte = pc DO fail(Fault_pc, pc, frame)
                          fail(Fault_address, (byte & -bytesperword) / bytesperword, frame)
}

LET catchsignals() BE
{ LET signals = TABLE Signal_interrupt, Signal_illegal, Signal_trap, Signal_bus,
                      Signal_arithmetic, Signal_address, 0
  LET handler, flags = machine!Machine_onsignal, Action_information | Action_again
  LET restorer, lowmask, highmask = 0, 0, 0
  machine!Machine_reporter := reportsignal
  WHILE !signals DO
  { linux(Linux_sigaction, !signals, address(@handler), 0, Action_maskbytes)
    signals := signals + 1
  }
}
