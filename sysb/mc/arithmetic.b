// The code of the instructions that move and compute. Their operands have been placed.

MANIFEST { Slot_a = Slot_registers + mc_a; Slot_c = Slot_a + mc_c; Slot_d = Slot_a + mc_d }

// Notes what has just been put in Slot_left and Slot_right. Neither A nor B is kept.
LET noteflags(kind) BE UNLESS mc!Mc_flagkind = kind DO
{ loadconstant(kind); storeslot(Slot_flagkind)
  mc!Mc_flagkind := kind
}

// Passes the flags as the arguments from the nth on.
LET passflags(n) BE
{ loadslot(Slot_right); pass(n + 2)
  loadslot(Slot_left); pass(n + 1)
  loadslot(Slot_flagkind)
  IF n > 1 DO pass(n)
}

// CMP, ADD and SUB. `op` is what gives the result, or 0 if there is none.
LET compare(op, kind, to, from) BE
{ fetch(to); fetch(from)
  noteflags(kind)
  load(to); storeslot(Slot_left)
  load(from); storeslot(Slot_right)
  IF op DO { putbyte(op); store(to) }
}

// ADDC and SUBC
LET withcarry(op, kind, to, from) BE
{ fetch(to); fetch(from)
  passflags(1); call(carry); addconstant(kind); storeslot(Slot_flagkind)
  mc!Mc_flagkind := Flags_unknown
  load(to); storeslot(Slot_left)
  load(from); storeslot(Slot_right)
  loadslot(Slot_flagkind); addconstant(-kind); withslot(op_add, Slot_right)
  withslot(op_xch, Slot_left); putbyte(op)
  store(to)
}

LET bitwise(op, to, from) BE
{ fetch(to); fetch(from)
  load(to); load(from); putbyte(op); store(to)
}

// INC, DEC, NEG and NOT
LET unary(op, operand) BE { fetch(operand); load(operand); putbyte(op); store(operand) }

// Only the low five bits of C count, as on the i386.
LET shift(op, to, places) BE TEST places!Operand_place = Place_constant
THEN bitwise(op, to, places)
ELSE TEST places!Operand_at = Slot_c
THEN { load(places); withconstant(op_and, 31); load(to); putbyte(op_xch); putbyte(op); store(to) }
ELSE mistake("a register can be shifted only by a constant or by C")

LET exchange(register, other) BE
{ fetch(other)
  load(register); load(other); store(register)
  putbyte(op_xch); store(other)
}

// MVSXB, MVSXH, MVZXB and MVZXH
LET extend(bits, issigned, to, from) BE
{ LET sign = 1 << bits - 1
  TEST from!Operand_place = Place_slot THEN { load(from); withconstant(op_and, 2 * sign - 1) }
  ELSE TEST bits = 8 THEN { loadaddress(from); withconstant(op_xch, 0); putbyte(op_gbyt) }
  ELSE { loadaddress(from); call(loadhalf) }
  IF issigned DO { withconstant(op_xor, sign); addconstant(-sign) }
  store(to)
}

LET movebyte(to, from) BE
{ load(from); putbyte(op_atc)
  loadaddress(to); withconstant(op_xpbyt, 0)
}

LET movehalf(to, from) BE { load(from); pass(2); loadaddress(to); call(storehalf) }

// `high` is the routine that gives the high word of the product.
LET multiply(high, operand) BE
{ fetch(operand)
  load(operand); storeslot(Slot_value); pass(2)
  loadslot(Slot_a); call(high); storeslot(Slot_d)
  loadslot(Slot_a); withslot(op_mul, Slot_value); storeslot(Slot_a)
}

// The remainder is what the low word lacks of being the quotient times the divisor.
LET divide(quotient, operand) BE
{ fetch(operand)
  load(operand); storeslot(Slot_value); pass(3)
  loadslot(Slot_a); pass(2)
  loadslot(Slot_d); call(quotient); storeslot(Slot_address)
  withslot(op_mul, Slot_value); withslot(op_xch, Slot_a); putbyte(op_sub); storeslot(Slot_d)
  copyslot(Slot_address, Slot_a)
}

LET extendsign() BE
{ loadslot(Slot_a); withconstant(op_rsh, 31); putbyte(op_neg)
  storeslot(Slot_d)
}

// A jump that is taken unless a condition holds, to be given to `land`.
LET skipunless(condition) = VALOF
{ LET contrary = TABLE 0, op_jge, op_jne, op_jgr, op_jle, op_jeq, op_jls
  // The manual leaves the flags undefined after DEC or AND, but the i386's tell of the result.
  IF mc!Mc_tested >= 0 & condition < If_unsigned DO
  { loadslot(Slot_registers + mc!Mc_tested); loadconstant(0)
    RESULTIS skip(contrary!condition)
  }
  UNLESS mc!Mc_flagkind = Flags_subtracted DO
  { passflags(2); loadconstant(condition); call(holds)
    RESULTIS skip(op_jeq0)
  }
  FOR slot = Slot_left TO Slot_right DO
  { loadslot(slot)
    IF condition >= If_unsigned DO addconstant(minint)
  }
  RESULTIS skip(contrary!(condition & If_any))
}

// SEQ and its kin
LET setif(condition, register) BE
{ LET otherwise, done = skipunless(condition), 0
  loadconstant(1)
  done := skip(op_j)
  land(otherwise); loadconstant(0)
  land(done); store(register)
}
