// Sending packets and waiting for them.

LET refusepkt(pkt) = VALOF
{ refuse("qpkt was given the packet at %n, whose link is %n and not notinuse", pkt, pkt!pkt_link)
  result2 := Error_inuse
  RESULTIS 0
}

LET todevice(pkt) = VALOF
{ LET dcb = deviceof(pkt!pkt_id)
  UNLESS dcb RESULTIS fail(Error_noid)
  pkt!pkt_id := running()!tcb_taskid
  startdevice(dcb, pkt)
  RESULTIS succeed(TRUE)
}

LET qpkt(pkt) = VALOF
{ LET sender, receiver = running(), 0
  UNLESS pkt!pkt_link = notinuse RESULTIS refusepkt(pkt)
  lock()
  receiver := taskof(pkt!pkt_id)
  UNLESS receiver RESULTIS todevice(pkt)
  pkt!pkt_id := sender!tcb_taskid
  deliver(receiver, pkt)
  IF receiver!tcb_pri <= sender!tcb_pri RESULTIS succeed(TRUE)
  suspend(sender, @pkt, TRUE)
  srchwk(receiver)
}

// It takes no argument; this one only marks its frame.
LET taskwait(frame) = VALOF
{ LET tcb = running()
  lock()
  IF tcb!tcb_wkq RESULTIS succeed(collect(tcb))
  tcb!tcb_state := State_wait
  suspend(tcb, @frame, 0)
  srchwk(tcb!tcb_link)
}

// The arguments are the packet.
LET sendpkt(link, id, type, res1, res2, a1, a2, a3, a4, a5, a6) = VALOF
{ UNLESS qpkt(@link) DO { abort(Fault_unsent); RESULTIS 0 }
  UNTIL taskwait() = @link DO abort(Fault_unexpected)
  result2 := res2
  RESULTIS res1
}

LET returnpkt(pkt, res1, res2) = VALOF
{ pkt!pkt_link, pkt!pkt_res1, pkt!pkt_res2 := notinuse, res1, res2
  RESULTIS qpkt(pkt)
}
