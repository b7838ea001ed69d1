// The code of functions, calls, jumps and the stack.
//
// Each function has a copy of the registers in its frame. A call copies them there, and takes back
// A, C and D, so that B, E and F are restored and whatever was left pushed is dropped.

MANIFEST { Frame_small = 16 }  // So many arguments and locals are not worth a check of the stack.

LET push(operand) BE
{ IF mc!Mc_depth = Frame_deepest DO setdepth(0)
  fetch(operand); load(operand); storeslot(frametop())
  mc!Mc_depth := mc!Mc_depth + 1
}

// Takes the last pushed word into A.
LET poplast() BE
{ UNLESS mc!Mc_depth DO setdepth(1, refillused)
  mc!Mc_depth := mc!Mc_depth - 1
  loadslot(frametop())
}

LET pop(operand) BE { poplast(); store(operand) }

// Jumps and labels

LET leave(operand) BE TEST operand!Operand_mode = Mode_via
THEN { setdepth(0)
       mc!Mc_depth := Frame_deepest  // The call must lie above the words that it brings back.
       load(operand); callforstack(landing); putbyte(op_goto)
     }
ELSE { setdepth(labelled(operand!Operand_at)!Label_depth, refill)
       jumpto(unsetlabel)
       refer(operand!Operand_at, mc!Mc_codep - Jump_bytes, TRUE)
     }

LET jump(condition, operand) BE IF operand!Operand_mode = Mode_via | claim(operand!Operand_at) DO
{ LET depth = mc!Mc_depth
  LET otherwise = condition = If_any -> 0, skipunless(condition)
  leave(operand)
  TEST otherwise THEN land(otherwise) ELSE mc!Mc_reachable := FALSE
  mc!Mc_depth := depth
}

LET codelabel(number) BE TEST labelled(number)!Label_address
THEN mistake("L%n is set twice", number)
ELSE IF claim(number) DO
{ LET depth = labelled(number)!Label_depth
  TEST mc!Mc_reachable THEN setdepth(depth, refill) ELSE mc!Mc_depth := depth
  mc!Mc_reachable, mc!Mc_flagkind := TRUE, Flags_unknown
  setlabel(number, mc!Mc_codep)
}

// Functions

LET isfunction(fno) = 0 <= fno <= mc!Mc_maxfno -> TRUE,
                      mistake("there is no F%n, as mcInit was given %n", fno, mc!Mc_maxfno)

LET iscount(n) = 0 <= n <= Frame_largest -> TRUE,
  mistake("a function has from 0 to %n arguments or locals, not %n", Frame_largest, n)

// The block that gives a function its name in a backtrace, as the compiler makes it.
LET putname(fno) BE
{ LET name = VEC 2
  LET digits = VEC 11
  LET length = spell('d', fno, digits)
  copystring("MC.F       ", name)
  FOR i = 1 TO length IF i <= 7 DO name%(4 + i) := digits!(length - i)
  mc!Mc_codep := mc!Mc_codep + 3 & -4
  putword(entryword)
  FOR i = 0 TO 2 DO putword(name!i)
}

LET closefunction() BE IF mc!Mc_entry DO
{ makeroom(Room_instruction)
  IF mc!Mc_reachable DO call(ranoff)
  reportunset(FALSE)
  mc!Mc_entry := 0
}

LET enter(fno, arguments, locals) BE IF isfunction(fno) & iscount(arguments) & iscount(locals) DO
{ closefunction()
  makeroom(Room_function)
  putname(fno)
  mc!Mc_entry, mc!Mc_functions!fno := mc!Mc_codep, mc!Mc_codep
  mc!Mc_arguments, mc!Mc_locals, mc!Mc_depth := arguments, locals, 0
  mc!Mc_reachable, mc!Mc_flagkind := TRUE, Flags_unknown
  mc!Mc_tested := -1
  IF arguments + locals > Frame_small DO call(probe)
}

// The arguments are moved to the new frame, which starts above them.
LET callfunction(fno, count) BE IF isfunction(fno) & iscount(count) DO
{ LET top = 0
  IF count > mc!Mc_depth DO setdepth(count, refillused)
  top := frametop()
  FOR i = 0 TO count - 1 DO
  { makeroom(Room_instruction)
    poplast(); storeslot(top + Slot_arguments + i)
  }
  makeroom(Room_instruction)
  FOR slot = Slot_spilt TO Slot_a + 1 BY -1 DO copyslot(slot, top + slot)
  loadslot(Slot_a); loadconstant(mc!Mc_functions + fno); putbyte(op_rv); putsized(op_k, top)
  storeslot(Slot_a); copyslot(top + Slot_c, Slot_c); copyslot(top + Slot_d, Slot_d)
  IF mc!Mc_functions!fno = undefined DO vector_push(mc!Mc_callees, fno)
}

LET giveback() BE
{ loadslot(Slot_a); putbyte(op_rtn)
  mc!Mc_reachable := FALSE
}

LET endfunction() BE { closefunction(); mc!Mc_round := mc!Mc_round + 1 }

LET endcode() BE
{ closefunction()
  reportunset(TRUE)
  WHILE vector_size(mc!Mc_callees) DO
  { LET fno = vector_pop(mc!Mc_callees)
    IF mc!Mc_functions!fno = undefined DO mistake("F%n is called, but is never defined", fno)
  }
}

LET printregister(format, register) BE
{ LET kept = takestore(format%0 / bytesperword)
  copystring(format, kept)
  loadslot(Slot_registers + register); pass(2)
  loadconstant(kept); call(printformat)
}
