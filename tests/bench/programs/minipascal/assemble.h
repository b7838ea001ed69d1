// Peephole improvement, the choice of short or long jumps, and the bytes of the code.

STATIC { changed = FALSE; places = 0; checksum = 0; totalbytes = 0 }

LET isjump(i) = I_jump <= i!I_op <= I_jle

LET following(i) = VALOF
{ i := i + I_size REPEATWHILE i < codeend & i!I_op = I_none
  RESULTIS i
}

LET remove(i) BE i!I_op, changed := I_none, TRUE

LET landing(label) = VALOF
{ LET i = places!label
  WHILE i!I_op = I_label DO i := following(i)
  RESULTIS i
}

LET improvejump(i, after) BE
{ LET target = landing(i!I_operand)
  IF target!I_op = I_jump & target!I_operand ~= i!I_operand DO
    i!I_operand, changed := target!I_operand, TRUE
  IF after!I_op = I_label & landing(after!I_operand) = target DO { remove(i); RETURN }
  IF i!I_op = I_jump & after!I_op ~= I_label DO remove(after)
}

LET improvepair(i, after) BE
{ LET same = i!I_register = after!I_register & i!I_operand = after!I_operand
  IF isjump(i) DO { improvejump(i, after); RETURN }
  SWITCHON i!I_op << 8 | after!I_op INTO
  { CASE I_store << 8 | I_load: CASE I_storeglobal << 8 | I_loadglobal:
      IF same DO remove(after)
      RETURN
    CASE I_negate << 8 | I_negate:
      IF same DO { remove(i); remove(after) }
      RETURN
    CASE I_constant << 8 | I_negate:
      i!I_operand := -i!I_operand; remove(after)
      RETURN
    CASE I_constant << 8 | I_add: CASE I_constant << 8 | I_subtract:
      after!I_operand := after!I_op = I_add -> i!I_operand, -i!I_operand
      after!I_op := I_addconstant
      remove(i)
  }
}

LET improve() BE
{ LET i = code
  places, changed := new(labels, 0, 0, 0, 0), FALSE
  FOR each = code TO codeend - 1 BY I_size IF each!I_op = I_label DO places!(each!I_operand) := each
  UNTIL following(i) >= codeend DO
  { improvepair(i, following(i))
    i := following(i)
  }
}

LET operandof(i, address) = isjump(i) | i!I_op = I_call -> places!(i!I_operand) - address,
                                                           i!I_operand

LET operandbytes(n) = -128 <= n <= 127 -> 1, -32768 <= n <= 32767 -> 2, 4

// Gives each label its address. A size only ever grows, so this settles.
LET layout(sizes) BE
{ LET address, n = 0, 0
  changed := FALSE
  FOR i = code TO codeend - 1 BY I_size DO
  { IF i!I_op = I_label & places!(i!I_operand) ~= address DO
      places!(i!I_operand), changed := address, TRUE
    IF i!I_op > I_label DO
    { LET needed = 2 + operandbytes(operandof(i, address))
      IF needed > sizes%n DO sizes%n := needed
      address := address + sizes%n
    }
    n := n + 1
  }
}

LET putbyte(byte) BE checksum, totalbytes := checksum * 33 XOR (byte & 255), totalbytes + 1

LET assemble() BE
{ LET sizes, address, n = new((codeend - code) / I_size / bytesperword + 1, 0, 0, 0, 0), 0, 0
  places := new(labels, 0, 0, 0, 0)
  layout(sizes) REPEATWHILE changed
  FOR i = code TO codeend - 1 BY I_size DO
  { IF sizes%n DO { putbyte(i!I_op); putbyte(i!I_register) }
    FOR k = 0 TO sizes%n - 3 DO putbyte(operandof(i, address) >> 8 * k)
    address, n := address + sizes%n, n + 1
  }
}
