// Devices. The kernel keeps their queues and the host does their work: it is told of each packet
// that arrives, and interrupts when it has finished with one.

// The DCB, or 0.
LET deviceof(id) = VALOF
{ LET devices = rootnodeaddr!rtn_devtab
  RESULTIS -devices!0 <= id < 0 -> devices!-id, 0
}

LET queueof(dcb) = dcb!Dcb_type = Devt_clk -> @rootnodeaddr!rtn_clwkq, @dcb!Dcb_wkq

// A packet whose sender has been deleted is left where it lies.
LET sendback(dcb, pkt) BE
{ LET tcb = taskof(pkt!pkt_id)
  pkt!pkt_id := dcb!Dcb_devid
  IF tcb DO deliver(tcb, pkt)
}

// The host has put the day and millisecond of expiry in res1 and res2.
LET expiresafter(pkt, other) = pkt!pkt_res1 = other!pkt_res1 -> pkt!pkt_res2 > other!pkt_res2,
                                                                pkt!pkt_res1 > other!pkt_res1

LET insertbyexpiry(queue, pkt) BE
{ UNTIL !queue = 0 | expiresafter(!queue, pkt) DO queue := !queue
  pkt!pkt_link, !queue := !queue, pkt
}

LET startdevice(dcb, pkt) BE TEST dcb!Dcb_type = Devt_ttyout
THEN { sys(Sys_sawrch, pkt!pkt_arg1)
       sendback(dcb, pkt)
     }
ELSE { sys(Sys_devcom, dcb, Devc_start, pkt)
       (dcb!Dcb_type = Devt_clk -> insertbyexpiry, enqueue)(queueof(dcb), pkt)
     }

// Takes the first packet of this part of its queue away from a device.
LET recall(dcb, queue) = VALOF
{ sys(Sys_devcom, dcb, Devc_stop, !queue)
  RESULTIS dequeue(queue)
}

// The subscript of the first 0 in the task or device table, or 0 if it is full.
LET freeslot(slots) = VALOF
{ FOR i = 1 TO slots!0 UNLESS slots!i RESULTIS i
  RESULTIS 0
}

LET createdev(dcb) = VALOF
{ LET devices, slot = rootnodeaddr!rtn_devtab, 0
  lock()
  slot := freeslot(devices)
  UNLESS slot RESULTIS fail(Error_devices)
  dcb!Dcb_devid, dcb!Dcb_wkq := -slot, 0
  UNLESS sys(Sys_devcom, dcb, Devc_create) RESULTIS fail(Error_nodevice)
  devices!slot := dcb
  RESULTIS succeed(-slot)
}

LET deletedev(id) = VALOF
{ LET dcb = 0
  lock()
  dcb := id = Device_clock -> 0, deviceof(id)
  UNLESS dcb DO
  { refuse("deletedev cannot delete the device %n", id)
    RESULTIS fail(Error_noid)
  }
  WHILE dcb!Dcb_wkq DO
  { LET pkt = recall(dcb, @dcb!Dcb_wkq)
    pkt!pkt_res1, pkt!pkt_res2 := -1, -1
    sendback(dcb, pkt)
  }
  rootnodeaddr!rtn_devtab!-id := 0
  RESULTIS giveway(dcb)
}
