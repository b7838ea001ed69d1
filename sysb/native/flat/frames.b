// The start of a coroutine, where the processor's own stack holds the return addresses.

LET runcoroutine(co) BE
{ LET value = co
  value := (co!co_fn)(cowait(value)) REPEAT
}

// The result is the coroutine once it waits, or 0 if the host has no room for its other stack.
LET coroutine(body, size, co) = VALOF
{ IF (machine!Machine_startco)(runcoroutine, co) RESULTIS co
  co!co_parent := 0
  deleteco(co)
  RESULTIS 0
}
