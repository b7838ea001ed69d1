// The backtrace of an i386 executable, whose frames are linked as those of Cintcode are.

MANIFEST { Link_caller = 0; Link_entry = 2; Calls_shown = 8 }

// The name of the function with this entry point, or 0.
LET functionname(entry) = VALOF
{ FOR pair = pointer(machine!Machine_functions) TO pointer(machine!Machine_functionsend) - 1 BY 2 DO
    IF pair!0 = entry RESULTIS pointer(pair!1)
  RESULTIS 0
}

LET saycalls(frame) BE
{ IF pointer(frame)!Link_entry = sys DO frame := pointer(frame)!Link_caller
  FOR depth = 1 TO Calls_shown DO
  { LET entry = pointer(frame)!Link_entry
    IF entry = clihook | functionname(entry) = 0 RETURN
    UNLESS entry = sys | entry = abort DO { say("  in "); say(functionname(entry)); say("*n") }
    frame := pointer(frame)!Link_caller
  }
}
