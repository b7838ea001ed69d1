// What the generated code calls as it runs.

// The token for a code label is this plus the index of its record in Mc_targets. No address in
// the store is as high.
MANIFEST { Token_first = #x7FF00000; Target_entry = 0; Target_address; Target_depth; Target_size }

LET undefined() BE sys(Sys_refuse, "an MC function is called, but no ENTRY has defined it")

LET unsetlabel() BE sys(Sys_refuse, "MC code has jumped to a label that was never set")

LET ranoff() BE sys(Sys_refuse, "an MC function has run off its end; it needs RTN")

// A call of this finds out whether a large frame fits on the stack.
LET probe() BE RETURN

// Unaligned words and half words, by their byte addresses

LET loadhalf(address) = 0%address | 0%(address + 1) << 8

LET loadword(address) = loadhalf(address) | loadhalf(address + 2) << 16

LET storehalf(address, value) BE 0%address, 0%(address + 1) := value, value >> 8

LET storeword(address, value) BE { storehalf(address, value); storehalf(address + 2, value >> 16) }

// Flags. They are worked out when they are wanted, from the operands that set them.

LET isbelow(x, y) = x + minint < y + minint

// The carry, or the borrow, as 0 or 1. To add y is to subtract its complement, and 1 more.
LET carry(kind, x, y) = VALOF
{ IF kind >= Flags_added DO x := ~x
  RESULTIS isbelow(x, y) | x = y & (kind & 1) = 1 -> 1, 0
}

LET holds(condition, kind, x, y) = VALOF
{ LET in = kind & 1
  LET isequal = (kind >= Flags_added -> x + y + in, x - y - in) = 0
  LET isless = condition >= If_unsigned -> carry(kind, x, y) = 1,
               kind >= Flags_added -> x < ~y | x = ~y & in = 0,
               x < y | x = y & in = 1
  // A sum that has overflowed may be both less and equal.
  SWITCHON condition & If_any INTO
  { CASE If_equal: RESULTIS isequal
    CASE If_ne:    RESULTIS ~isequal
    CASE If_less:  RESULTIS isless
    CASE If_ge:    RESULTIS ~isless
    CASE If_le:    RESULTIS isless | isequal
    DEFAULT:       RESULTIS ~(isless | isequal)
  }
}

// Numbers of two words

// The high word of an unsigned product.
LET unsignedhigh(x, y) = VALOF
{ LET x0, x1, y0, y1 = x & #xFFFF, x >> 16, y & #xFFFF, y >> 16
  LET middle = x1 * y0 + (x0 * y0 >> 16)
  RESULTIS x1 * y1 + (middle >> 16) + (x0 * y1 + (middle & #xFFFF) >> 16)
}

LET signedhigh(x, y) = unsignedhigh(x, y) - (x < 0 -> y, 0) - (y < 0 -> x, 0)

LET baddivision(divisor) = VALOF
{ sys(Sys_refuse, divisor -> "an MC division has a quotient that does not fit in 32 bits",
                             "MC code has divided by zero")
  RESULTIS 0
}

LET unsignedquotient(high, low, divisor) = VALOF
{ UNLESS isbelow(high, divisor) RESULTIS baddivision(divisor)
  IF high = 0 & (low | divisor) >= 0 RESULTIS low / divisor
  FOR bit = 1 TO 32 DO
  { LET overflows = high < 0
    high, low := high << 1 | low >> 31, low << 1
    IF overflows | ~isbelow(high, divisor) DO high, low := high - divisor, low + 1
  }
  RESULTIS low
}

LET signedquotient(high, low, divisor) = VALOF
{ LET isnegative, size = (high XOR divisor) < 0, 0
  IF high < 0 DO high, low := (low = 0 -> -high, ~high), -low
  size := unsignedquotient(high, low, ABS divisor)
  IF size < 0 & ~(isnegative & size = minint) RESULTIS baddivision(divisor)
  RESULTIS isnegative -> -size, size
}

// Pushed words. The latest are in the frame, from `first`, and the older ones in Mc_stack.

// The frame of the function that has called the one with this first argument.
LET callersframe(argument) = argument!(Slot_caller - Slot_registers) >> B2Wsh

// Moves words from the frame to the stack.
LET spill(instance, first, count) BE
{ LET frame, stack = callersframe(@instance), instance!Mc_stack
  LET top = frame!Slot_spilt
  UNLESS stack <= top + count <= stack + Stack_words DO
    sys(Sys_refuse, "MC code has pushed more than %n words", Stack_words - 2 * Frame_deepest)
  FOR i = 0 TO count - 1 DO top!i := frame!(first + i)
  frame!Slot_spilt := top + count
}

// Moves words back, to an empty frame. A jump may ask for some that were never pushed and will
// not be popped, so the stack starts with a margin.
LET unspill(instance, frame, first, count) BE
{ LET top = frame!Slot_spilt - count
  UNLESS top >= instance!Mc_stack DO sys(Sys_refuse, "MC code has popped more than it has pushed")
  FOR i = 0 TO count - 1 DO frame!(first + i) := top!i
  frame!Slot_spilt := top
}

LET refill(instance, first, count) BE unspill(instance, callersframe(@instance), first, count)

// As refill, for words that are about to be used.
LET refillused(instance, first, count) BE
{ LET frame = callersframe(@instance)
  IF frame!Slot_spilt - count < instance!Mc_stack + Frame_deepest DO
    sys(Sys_refuse, "MC code has popped more than it has pushed")
  unspill(instance, frame, first, count)
}

// The address to jump to for a token. The frame, which must be empty, is made ready for it.
LET landing(instance, first, token) = VALOF
{ LET frame, targets = callersframe(@instance), instance!Mc_targets
  LET index = token - Token_first
  LET target = vector_items(targets) + index * Target_size
  UNLESS 0 <= index < vector_size(targets) / Target_size & target!Target_entry = frame!Slot_entry DO
    sys(Sys_refuse, "MC code has jumped to %n, which is no label of its function", token)
  unspill(instance, frame, first, target!Target_depth)
  RESULTIS target!Target_address
}
