// What all tasks share, such as the free store, is changed only with interrupts off.

// The result is the state to put back.
LET interruptsoff() = VALOF
{ LET registers = VEC Reg_upb
  sys(Sys_saveregs, registers)
  sys(Sys_setst, St_kernel)
  RESULTIS registers!Reg_st
}

LET atomically(function, a, b) = VALOF
{ LET before = interruptsoff()
  LET result = function(a, b)
  sys(Sys_setst, before)
  RESULTIS result
}

// A block bears the name of the task that took it.
LET allocatenamed(upb) = VALOF
{ LET v, tcb = allocate(upb), rootnodeaddr!rtn_crntask
  IF v ~= 0 & tcb ~= 0 DO
  { LET name = v - 1 + v!-1 + End_name
    FOR i = 0 TO Name_bytes / bytesperword - 1 DO name!i := tcb!(tcb_namebase + i)
  }
  RESULTIS v
}

LET getvec(upb) = atomically(allocatenamed, upb)

LET freevec(v) = atomically(deallocate, v)
