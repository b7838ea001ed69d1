// A number is a sign, a power of 10000, and digits in that base, which all follow the point. The
// first digit is not 0, unless every word is. A routine that gives nothing else gives TRUE.

MANIFEST
{ Arith.sign = 0; Arith.exponent; Arith.first
  Arith.base = 10000
  Arith.upb = numupb + 3           // Of a number that is being worked on
  Arith.wordupb = Arith.first + 4  // Of one that holds any word
}

// The digit that counts 10000 to this power.
LET arith.place(a, au, power) = VALOF
{ LET i = Arith.first - 1 + a!Arith.exponent - power
  RESULTIS Arith.first <= i <= au -> a!i, 0
}

// The index of the last digit that is not 0, or one less than Arith.first.
LET arith.last(a, au) = VALOF
{ WHILE au >= Arith.first & a!au = 0 DO au := au - 1
  RESULTIS au
}

LET arith.iszero(a, au) = VALOF
{ FOR i = Arith.first TO au IF a!i RESULTIS FALSE
  RESULTIS TRUE
}

LET arith.clear(a, au) BE FOR i = 0 TO au DO a!i := 0

LET arith.setsign(isnegative, a, au) = VALOF
{ a!Arith.sign := isnegative & ~arith.iszero(a, au) -> TRUE, FALSE
  RESULTIS TRUE
}

// Copies a number without its leading zeros, and cuts it to fit.
LET arith.copy(a, au, b, bu) = VALOF
{ LET zeros = 0
  WHILE Arith.first + zeros <= au & a!(Arith.first + zeros) = 0 DO zeros := zeros + 1
  b!Arith.exponent := Arith.first + zeros > au -> 0, a!Arith.exponent - zeros
  FOR i = Arith.first TO bu DO b!i := i + zeros <= au -> a!(i + zeros), 0
  RESULTIS arith.setsign(a!Arith.sign, b, bu)
}

LET arith.fromword(k, a, au) = VALOF
{ LET whole = VEC Arith.wordupb
  whole!Arith.sign, whole!Arith.exponent := k < 0, Arith.wordupb - Arith.first + 1
  FOR i = Arith.wordupb TO Arith.first BY -1 DO
  { whole!i := ABS (k MOD Arith.base)
    k := k / Arith.base
  }
  RESULTIS arith.copy(whole, Arith.wordupb, a, au)
}

// -1, 0 or 1, as a is smaller than b, as large, or larger, whatever their signs.
LET arith.comparesizes(a, au, b, bu) = VALOF
{ IF arith.iszero(a, au) RESULTIS arith.iszero(b, bu) -> 0, -1
  IF arith.iszero(b, bu) RESULTIS 1
  UNLESS a!Arith.exponent = b!Arith.exponent DO
    RESULTIS a!Arith.exponent < b!Arith.exponent -> -1, 1
  FOR i = Arith.first TO au > bu -> au, bu DO
  { LET x, y = i <= au -> a!i, 0, i <= bu -> b!i, 0
    UNLESS x = y RESULTIS x < y -> -1, 1
  }
  RESULTIS 0
}

// Adds 1 to the digit with this index, which may be that of a 0 just before the first.
LET arith.roundup(a, au, index) = VALOF
{ FOR i = index TO Arith.first BY -1 DO
  { a!i := (a!i + 1) MOD Arith.base
    IF a!i RESULTIS TRUE
  }
  a!Arith.first, a!Arith.exponent := 1, a!Arith.exponent + 1
  RESULTIS TRUE
}
