// Writing Cintcode. It lies in pieces of the free store, each of which ends by jumping to the next.
// A load puts its value in Cintcode's register A, and what was there in B.

MANIFEST
{ Piece_first = 1 << 12; Piece_largest = 1 << 18  // Words
  Room_instruction = 1000  // Bytes: more than the code of any one instruction
  Room_function = 4000     // A short function is kept in one piece.
  Jump_bytes = 6
}

LET putbyte(byte) BE
{ LET at = mc!Mc_codep
  0%at := byte
  mc!Mc_codep := at + 1
}

LET puthalf(half) BE { putbyte(half); putbyte(half >> 8) }

LET putword(word) BE { puthalf(word); puthalf(word >> 16) }

// An instruction whose opcodes for a byte, a half word and a word are consecutive.
LET putsized(op, n) BE TEST 0 <= n < #x100
THEN { putbyte(op); putbyte(n) }
ELSE TEST 0 <= n < #x10000
THEN { putbyte(op + 1); puthalf(n) }
ELSE { putbyte(op + 2); putword(n) }

LET loadconstant(n) BE TEST -1 <= n <= 10 THEN putbyte(op_l0 + n) ELSE putsized(op_l, n)

LET loadslot(slot) BE TEST slot <= 16 THEN putbyte(op_lp3 + slot - 3) ELSE putsized(op_lp, slot)

LET storeslot(slot) BE TEST slot <= 16 THEN putbyte(op_sp3 + slot - 3) ELSE putsized(op_sp, slot)

LET copyslot(from, to) BE { loadslot(from); storeslot(to) }

LET addconstant(n) BE IF n DO putsized(op_a, n)

// Applies an operator to A and a constant, or to A and a word of the frame.
LET withconstant(op, n) BE { loadconstant(n); putbyte(op) }

LET withslot(op, slot) BE { loadslot(slot); putbyte(op) }

// A short jump forwards. The result is to be given to `land` at the place where it is to go.
LET skip(op) = VALOF
{ putbyte(op); putbyte(0)
  RESULTIS mc!Mc_codep - 1
}

LET land(operand) BE 0%operand := mc!Mc_codep - operand

// Writes a jump of Jump_bytes at an address. Only a near one lets the jit see where it leads.
LET writejump(at, target) BE
{ LET half = at + 3 & -2
  TEST -#x8000 <= target - half < #x8000
  THEN { 0%at, 0%(at + 1) := op_j_ind, (half - (at + 1 & -2)) / 2
         storehalf(half, target - half)
       }
  ELSE { 0%at, 0%(at + 5) := op_lw, op_goto
         storeword(at + 1, target)
       }
}

LET jumpto(target) BE
{ writejump(mc!Mc_codep, target)
  mc!Mc_codep := mc!Mc_codep + Jump_bytes
}

// Goes on in a new piece, unless this one has so many bytes left.
LET makeroom(bytes) BE IF mc!Mc_codeend - mc!Mc_codep < bytes DO
{ LET words = mc!Mc_piecewords < Piece_largest -> 2 * mc!Mc_piecewords, Piece_largest
  LET start = takestore(words - 1) << B2Wsh
  IF mc!Mc_entry DO jumpto(start)
  mc!Mc_codebytes := mc!Mc_codebytes + mc!Mc_codep - start
  mc!Mc_piecewords, mc!Mc_codep, mc!Mc_codeend := words, start, start + (words << B2Wsh)
}

// The slot of the oldest pushed word in the frame.
LET firstpushed() = Slot_arguments + mc!Mc_arguments + mc!Mc_locals

// Where the frame of a call starts.
LET frametop() = firstpushed() + mc!Mc_depth

// Makes A the nth argument of the next call, counting from 1. The first is passed in A.
LET pass(n) BE storeslot(frametop() + Slot_registers + n - 1)

// Calls a routine of the package, with A as its first argument, and leaves the result in A.
LET call(routine) BE { loadconstant(routine); putsized(op_k, frametop()) }

// Calls spill, refill or landing, whose third argument is in A.
LET callforstack(routine) BE
{ UNLESS mc!Mc_stack DO mc!Mc_stack := takestore(Stack_words)
  pass(3)
  loadconstant(firstpushed()); pass(2)
  loadconstant(mc); call(routine)
}

// Moves pushed words to or from the stack, until the frame has so many. `filler` does the latter.
LET setdepth(depth, filler) BE UNLESS depth = mc!Mc_depth DO
{ IF mc!Mc_depth DO { loadconstant(mc!Mc_depth); callforstack(spill) }
  mc!Mc_depth := depth
  IF depth DO { loadconstant(depth); callforstack(filler) }
}
