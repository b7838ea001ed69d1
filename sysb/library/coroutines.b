// Coroutines. Each is a vector that starts with the fields co_pptr to co_c and goes on as its
// stack.
//
// changeco swaps the frame but not the program counter, so whatever calls it must return at once:
// that return is then made by the coroutine which has just been taken up.

MANIFEST { Co_stack = co_c + 1; Fault_callco = 110; Fault_resumeco; Fault_deleteco }

LET callco(co, value) = VALOF
{ IF co!co_parent DO abort(Fault_callco)
  co!co_parent := currco
  RESULTIS changeco(value, co)
}

LET cowait(value) = VALOF
{ LET caller = currco!co_parent
  currco!co_parent := 0
  RESULTIS changeco(value, caller)
}

LET resumeco(co, value) = VALOF
{ LET caller = currco!co_parent
  currco!co_parent := 0
  IF co!co_parent DO abort(Fault_resumeco)
  co!co_parent := caller
  RESULTIS changeco(value, co)
}

LET createco(body, size) = VALOF
{ LET co = getvec(size + Co_stack)
  UNLESS co RESULTIS 0
  fillwords(co + Co_stack, size + 1, stackword)
  co!co_pptr, co!co_parent, co!co_list := co << B2Wsh, currco, colist
  co!co_fn, co!co_size, co!co_c := body, size, co
  colist := co
  RESULTIS coroutine(body, size, co)
}

LET deleteco(co) = VALOF
{ LET link = @colist
  UNTIL !link = 0 | !link = co DO link := @(!link)!co_list
  IF !link = 0 | co!co_parent DO { abort(Fault_deleteco); RESULTIS FALSE }
  !link := co!co_list
  freevec(co)
  RESULTIS TRUE
}

// The body is given the address of the arguments; what it first yields is left in result2.
LET initco(body, size, a, b, c, d, e, f, g, h, i, j, k) = VALOF
{ LET co = createco(body, size)
  result2 := co -> callco(co, @a), 0
  RESULTIS co
}

LET startco(body, value, size) = VALOF
{ LET co = createco(body, size)
  IF co DO callco(co, value)
  RESULTIS co
}

$<EDITION2024
// The words of this stack that are not in use or, if ever is TRUE, that have never been used.
LET stackfree(ever) = VALOF
{ LET end = currco + Co_stack + currco!co_size
  LET used = ever -> end, @ever
  WHILE ever & !used = stackword DO used := used - 1
  result2 := currco!co_size
  RESULTIS end - used
}
$>EDITION2024
