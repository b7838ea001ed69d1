// Making, changing and deleting tasks.

// The address of the link to the first TCB whose priority is no higher than this.
LET placeof(priority) = VALOF
{ LET place = @rootnodeaddr!rtn_tcblist
  WHILE !place & (!place)!tcb_pri > priority DO place := !place
  RESULTIS place
}

LET isavailable(priority) = VALOF
{ LET next = !placeof(priority)
  RESULTIS priority > 0 & (next = 0 | next!tcb_pri < priority) -> TRUE, FALSE
}

LET enlist(tcb) BE
{ LET place = placeof(tcb!tcb_pri)
  tcb!tcb_link, !place := !place, tcb
}

LET unlist(tcb) BE !placeof(tcb!tcb_pri) := tcb!tcb_link

LET newtcb(segments) = VALOF
{ LET tcb, copy = allocate(tcb_upb), allocate(segments!0)
  IF tcb = 0 | copy = 0 DO { deallocate(tcb); deallocate(copy); RESULTIS 0 }
  FOR i = 0 TO segments!0 DO copy!i := segments!i
  fillwords(tcb, tcb_upb + 1, 0)
  tcb!tcb_state, tcb!tcb_seglist := State_dead, copy
  RESULTIS tcb
}

LET createtask(segments, stacksize, priority) = VALOF
{ LET id, tcb = 0, 0
  lock()
  UNLESS isavailable(priority) RESULTIS fail(Error_priority)
  id := freeslot(rootnodeaddr!rtn_tasktab)
  UNLESS id RESULTIS fail(Error_tasks)
  tcb := newtcb(segments)
  UNLESS tcb RESULTIS fail(Error_nostore)
  tcb!tcb_taskid, tcb!tcb_pri, tcb!tcb_stsiz := id, priority, stacksize
  rootnodeaddr!rtn_tasktab!id := tcb
  enlist(tcb)
  RESULTIS succeed(id)
}

LET remove(tcb) BE
{ unlist(tcb)
  rootnodeaddr!rtn_tasktab!(tcb!tcb_taskid) := 0
  freeworkspace(tcb)
  deallocate(tcb!tcb_seglist)
  deallocate(tcb)
}

LET bury(tcb) BE
{ remove(tcb)
  schedule()
}

// Turns interrupts off. The result is the TCB, or 0.
LET seize(id) = VALOF
{ lock()
  RESULTIS taskof(id)
}

LET deletetask(id) = VALOF
{ LET tcb = seize(id)
  UNLESS tcb RESULTIS fail(Error_noid)
  IF tcb!tcb_wkq RESULTIS fail(Error_undeletable)
  IF tcb = running() DO onkernelstack(bury, tcb)
  UNLESS isdead(tcb) RESULTIS fail(Error_undeletable)
  remove(tcb)
  RESULTIS succeed(TRUE)
}

LET deleteself(pkt, module) = VALOF
{ IF pkt UNLESS qpkt(pkt) RESULTIS 0
  lock()
  IF running()!tcb_wkq RESULTIS fail(Error_undeletable)
  IF module DO unloadseg(module)
  RESULTIS deletetask(running()!tcb_taskid)
}

LET endtask(module) BE
{ deleteself(0, module)
  abort(Fault_endtask)
}

LET changepri(id, priority) = VALOF
{ LET tcb = seize(id)
  UNLESS tcb RESULTIS fail(Error_noid)
  UNLESS priority = tcb!tcb_pri | isavailable(priority) RESULTIS fail(Error_priority)
  unlist(tcb)
  tcb!tcb_pri := priority
  enlist(tcb)
  RESULTIS giveway(TRUE)
}

LET hold(id) = VALOF
{ LET tcb = seize(id)
  UNLESS tcb RESULTIS fail(Error_noid)
  UNLESS (tcb!tcb_state & State_hold) = 0 RESULTIS fail(Error_held)
  tcb!tcb_state := tcb!tcb_state | State_hold
  RESULTIS giveway(tcb)
}

LET unhold(id) = VALOF
{ LET tcb = seize(id)
  UNLESS tcb RESULTIS fail(Error_noid)
  tcb!tcb_state := tcb!tcb_state & ~State_hold
  RESULTIS giveway(tcb)
}

LET setflags(id, flags) = VALOF
{ LET tcb = seize(id)
  UNLESS tcb RESULTIS fail(Error_noid)
  result2 := tcb!tcb_flags
  tcb!tcb_flags := result2 | flags
  RESULTIS succeed(tcb)
}

LET testflags(flags) = VALOF
{ LET tcb = running()
  lock()
  result2 := tcb!tcb_flags & flags
  tcb!tcb_flags := tcb!tcb_flags & ~flags
  RESULTIS succeed(result2 ~= 0)
}

// The name is written to a stream whose buffer is the TCB's field, and which ends when it is full.
LET set_process_name(format, a, b, c) BE
{ LET name, selected, usual = @running()!tcb_namebase, cos, wrch
  LET scb = VEC scb_upb
  fillwords(scb, scb_upb + 1, 0)
  fillwords(name, Name_bytes / bytesperword, 0)
  scb!scb_buf, scb!scb_pos, scb!scb_bufend := name, 1, Name_bytes
  cos, wrch := scb, binwrch
  writef(format, a, b, c)
  cos, wrch, name%0 := selected, usual, scb!scb_pos - 1
}
