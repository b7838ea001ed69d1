// The backtrace of an x86-64 or arm64 executable. It follows the processor's frames, and finds each
// return address in the linker's table of places.

MANIFEST
{ Row_pc = 0; Row_call; Row_size
  Call_function = 0; Call_file; Call_line; Call_outer  // The outer call is one that it is inlined in.
  Calls_shown = 20
  Coroutines_most = 100_000  // A damaged chain of parents may have no end.
}

STATIC
{ faultpc = 0  // where the fault was, unless that was in a call of sys
  lastcall = 0; repeats = 0; shown = 0; unshown = 0
}

// The address of the call that the code at pc belongs to, or 0.
LET callat(pc) = VALOF
{ LET rows = pointer(machine!Machine_places)
  LET low, high = 0, (pointer(machine!Machine_placesend) - rows) / Row_size
  WHILE low < high DO
  { LET middle = (low + high) / 2
    TEST rows!(Row_size * middle + Row_pc) <= pc THEN low := middle + 1 ELSE high := middle
  }
  RESULTIS low -> rows!(Row_size * (low - 1) + Row_call), 0
}

LET sayrepeats() BE IF repeats DO
{ saywith("  ... ", repeats, repeats = 1 -> " more call of ", " more calls of ")
  sayname(pointer(lastcall!Call_function))
  say(" ...*n")
  repeats := 0
}

LET isrepeat(call) = lastcall & call!Call_function = lastcall!Call_function &
                     call!Call_line = lastcall!Call_line -> TRUE, FALSE

LET saycall(call) BE
{ IF unshown = 0 & isrepeat(call) DO { repeats := repeats + 1; RETURN }
  sayrepeats()
  IF shown = Calls_shown DO { unshown := unshown + 1; RETURN }
  lastcall, shown := call, shown + 1
  say("  in ")
  sayname(pointer(call!Call_function))
  IF call!Call_line DO { say(" at "); say(pointer(call!Call_file)); saywith(":", call!Call_line, "") }
  say("*n")
}

LET sayplace(pc) BE
{ LET call = callat(pc)
  WHILE call DO { saycall(pointer(call)); call := pointer(call)!Call_outer }
}

// A return address is just after its call, which may be the last of its line or of its function.
LET saycallers(frame) BE WHILE frame DO
{ sayplace((machine!Machine_returnaddress)(frame) - 1)
  frame := (machine!Machine_caller)(frame)
}

// After the calls of the running coroutine come those of the one that called it, and so on.
LET saycalls(frame) BE
{ LET co = currco
  sayplace(faultpc)
  saycallers(frame)
  FOR depth = 1 TO Coroutines_most DO
  { co := co!co_parent
    IF co <= 0 BREAK
    saycallers((machine!Machine_parkedframe)(co))
  }
  sayrepeats()
  IF unshown DO saywith("  ... ", unshown, unshown = 1 -> " more call ...*n", " more calls ...*n")
}
