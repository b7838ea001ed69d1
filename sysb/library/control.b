// Starting, stopping and counting.

// Every command starts here, which makes it the place for a breakpoint.
LET clihook(argument) = start(argument)

LET stop(code, reason) BE
{ result2 := reason
  cowait(code)
}

LET abort(code) = sys(Sys_quit, code)

LET intflag() = sys(Sys_intflag)

LET fault(code) BE writef("BLIB: fault: code=%n*n", code)

LET counted(function, v) = VALOF
{ LET before = sys(Sys_setcount, maxint)
  LET result = function(v!0, v!1, v!2, v!3, v!4, v!5, v!6, v!7, v!8, v!9, v!10)
  LET left = sys(Sys_setcount, before)
  result2 := result
  RESULTIS maxint - left
}

LET oneinstruction() BE RETURN

// How many instructions the call obeys. Its result is left in result2.
LET instrcount(function, a, b, c, d, e, f, g, h, i, j, k) = VALOF
{ LET overhead = counted(oneinstruction, @a) - 1
  RESULTIS counted(function, @a) - overhead
}
