// What the host makes happen: the end of a device's work, and of a command that has faulted.

MANIFEST { Tasks_most = 200; Devices_most = 1000 }

// Takes all of a task's packets off the queues of other tasks and of devices.
LET withdraw(id) BE
{ LET tcb, devices = rootnodeaddr!rtn_tcblist, rootnodeaddr!rtn_devtab
  WHILE tcb DO
  { dropsender(@tcb!tcb_wkq, id)
    UNLESS tcb!tcb_wkq DO tcb!tcb_state := tcb!tcb_state & ~State_pkt
    tcb := tcb!tcb_link
  }
  FOR i = 1 TO devices!0 IF devices!i DO
  { LET queue = queueof(devices!i)
    WHILE findsender(queue, id) DO recall(devices!i, findsender(queue, id))
  }
}

LET restart(tcb) = VALOF
{ LET function = tcb!tcb_active -> !within(tcb!tcb_gbase, @cli_restart), 0
  IF function <= 0 RESULTIS FALSE
  withdraw(tcb!tcb_taskid)
  aim(@tcb!tcb_regs, tcb!tcb_sbase, tcb!tcb_gbase, function, 0)
  tcb!tcb_wkq, tcb!tcb_state, tcb!tcb_st := 0, 0, St_user
  RESULTIS TRUE
}

LET abandon(id) = VALOF
{ LET tcb = seize(id)
  UNLESS tcb RESULTIS fail(Error_noid)
  RESULTIS giveway(restart(tcb))
}

LET complete(dcb, pkt) BE
{ LET queue = dcb -> findpkt(queueof(dcb), pkt), 0
  IF queue DO sendback(dcb, dequeue(queue))
}

// A CLI gives up its command, and any other task is held. The root CLI answers for the idle task.
LET recover(tcb) BE
{ IF tcb = rootnodeaddr!rtn_idletcb DO tcb := taskof(Task_cli)
  IF tcb UNLESS restart(tcb) DO tcb!tcb_state := tcb!tcb_state | State_hold
}

// The host enters here by isrregs, having put the running task's registers in saveregs. A device
// has finished with a packet or, if there is no device, the task has faulted.
LET interrupt(device, pkt) BE
{ LET tcb = running()
  FOR i = 0 TO Reg_upb DO tcb!(tcb_regs + i) := saveregs!i
  tcb!tcb_state := tcb!tcb_state | State_int
  TEST device THEN complete(deviceof(device), pkt) ELSE recover(tcb)
  schedule()
}

LET newslots(count) = VALOF
{ LET slots = allocate(count)
  fillwords(slots, count + 1, 0)
  slots!0 := count
  RESULTIS slots
}

// The caller's stack and global vector become the kernel's.
LET initkernel() BE
{ kernelstack, kernelglobals := currco, @globsize
  allocate, deallocate, link := getvec, freevec, globin
  rootnode!rtn_tasktab, rootnode!rtn_devtab := newslots(Tasks_most), newslots(Devices_most)
  rootnode!rtn_clkintson := TRUE
  isrregs!Reg_p, isrregs!Reg_g := (currco + Co_stack) << B2Wsh, @globsize << B2Wsh
  isrregs!Reg_st, isrregs!Reg_pc, isrregs!Reg_count := St_interrupt, interrupt, -1
}
