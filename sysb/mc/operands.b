// Operands: whether they are in order, and the code that reaches them.
//
// An operand is given as its mode and a vector of its numbers. Before it is used it is *placed*: as
// a constant, a slot of the frame, a word of the store, or a byte address in Slot_address.

MANIFEST
{ Operand_mode = 0; Operand_numbers; Operand_place; Operand_at; Operand_upb = Operand_at
  Place_constant = 0; Place_slot; Place_word; Place_computed
}

LET isregister(r) = mc_a <= r <= mc_f -> TRUE, mistake("there is no register %n", r)

LET islabel(n) = 0 < n <= Label_highest -> TRUE, mistake("there is no label L%n", n)

LET isscale(s) = s = 1 | s = 2 | s = 4 | s = 8 -> TRUE,
                 mistake("a register can be scaled by 1, 2, 4 or 8, but not by %n", s)

LET isamong(letter, n, count) = 0 < n <= count -> TRUE,
  mistake("there is no %c%n, as the function's ENTRY gives it %n of those", letter, n, count)

LET issetdata(n) = isdatalabel(labelled(n)) -> TRUE,
                   mistake("L%n is not a label of data that has been set", n)

// Whether an operand of an instruction is in order. If not, it is reported.
LET isfit(operand) = VALOF
{ LET v = operand!Operand_numbers
  SWITCHON operand!Operand_mode INTO
  { DEFAULT:          RESULTIS TRUE
    CASE Mode_r:
    CASE Mode_via:    RESULTIS isregister(v!0)
    CASE Mode_target: RESULTIS islabel(v!0)
    CASE Mode_a:      RESULTIS isamong('A', v!0, mc!Mc_arguments)
    CASE Mode_v:      RESULTIS isamong('V', v!0, mc!Mc_locals)
    CASE Mode_g:      RESULTIS 0 <= v!0 <= globsize -> TRUE, mistake("there is no global %n", v!0)
    CASE Mode_l:      RESULTIS islabel(v!0) -> issetdata(v!0), FALSE
    CASE Mode_dxsb:   UNLESS isregister(v!3) RESULTIS FALSE
    CASE Mode_dxs:    UNLESS isscale(v!2) RESULTIS FALSE
    CASE Mode_dx:     RESULTIS isregister(v!1)
  }
}

LET put(operand, place, at) BE operand!Operand_place, operand!Operand_at := place, at

LET putcomputed(operand) BE { storeslot(Slot_address); put(operand, Place_computed, 0) }

LET putfixed(operand, address) BE TEST (address & 3) = 0
THEN put(operand, Place_word, address >> B2Wsh)
ELSE { loadconstant(address); putcomputed(operand) }

LET putindexed(operand, offset, index, scale, base) BE
{ loadslot(Slot_registers + index)
  IF scale > 1 DO withconstant(op_mul, scale)
  IF base >= 0 DO withslot(op_add, Slot_registers + base)
  addconstant(offset)
  putcomputed(operand)
}

LET place(operand) BE
{ LET v = operand!Operand_numbers
  SWITCHON operand!Operand_mode INTO
  { DEFAULT:        put(operand, Place_constant, v!0); RETURN
    CASE Mode_via:
    CASE Mode_r:    put(operand, Place_slot, Slot_registers + v!0); RETURN
    CASE Mode_a:    put(operand, Place_slot, Slot_arguments + v!0 - 1); RETURN
    CASE Mode_v:    put(operand, Place_slot, firstpushed() - v!0); RETURN
    CASE Mode_g:    put(operand, Place_word, @globsize + v!0); RETURN
    CASE Mode_m:    put(operand, Place_word, v!0); RETURN
    CASE Mode_l:    putfixed(operand, labelled(v!0)!Label_address); RETURN
    CASE Mode_d:    putfixed(operand, v!0); RETURN
    CASE Mode_dx:   putindexed(operand, v!0, v!1, 1, -1); RETURN
    CASE Mode_dxs:  putindexed(operand, v!0, v!1, v!2, -1); RETURN
    CASE Mode_dxsb: putindexed(operand, v!0, v!1, v!2, v!3)
  }
}

// Loads the byte address of an operand in memory. B is spoilt.
LET loadaddress(operand) BE SWITCHON operand!Operand_place INTO
{ CASE Place_slot: putsized(op_llp, operand!Operand_at); withconstant(op_lsh, B2Wsh); RETURN
  CASE Place_word: loadconstant(operand!Operand_at << B2Wsh); RETURN
  DEFAULT:         loadslot(Slot_address)
}

// Moves the word at a computed address to Slot_value, or back. A routine does an unaligned one.
LET transfer(isstore) BE
{ LET aligned, done = 0, 0
  loadslot(Slot_address); withconstant(op_and, 3)
  aligned := skip(op_jeq0)
  IF isstore DO { loadslot(Slot_value); pass(2) }
  loadslot(Slot_address); call(isstore -> storeword, loadword)
  done := skip(op_j)
  land(aligned)
  loadslot(Slot_address); withconstant(op_rsh, B2Wsh)
  TEST isstore THEN { withslot(op_xch, Slot_value); putbyte(op_st) } ELSE putbyte(op_rv)
  land(done)
  UNLESS isstore DO storeslot(Slot_value)
}

// Makes the word of an operand ready for `load`.
LET fetch(operand) BE IF operand!Operand_place = Place_computed DO transfer(FALSE)

LET load(operand) BE SWITCHON operand!Operand_place INTO
{ CASE Place_constant: loadconstant(operand!Operand_at); RETURN
  CASE Place_slot:     loadslot(operand!Operand_at); RETURN
  CASE Place_word:     loadconstant(operand!Operand_at); putbyte(op_rv); RETURN
  DEFAULT:             loadslot(Slot_value)
}

// Stores A in an operand.
LET store(operand) BE SWITCHON operand!Operand_place INTO
{ CASE Place_slot: storeslot(operand!Operand_at); RETURN
  CASE Place_word: withconstant(op_st, operand!Operand_at); RETURN
  DEFAULT:         storeslot(Slot_value); transfer(TRUE)
}
