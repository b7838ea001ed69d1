// The arithmetic. Work is done to a few digits beyond numupb, and the result is then cut to its own
// length, so it is exact if it can be. One that does not exist is left as zero, and gives FALSE.

LET arith.fail(c, cu) = VALOF { arith.clear(c, cu); RESULTIS FALSE }

// Sets c to a + b, as if they had these signs.
LET arith.sum(aisnegative, a, au, bisnegative, b, bu, c, cu) = VALOF
{ LET work = VEC Arith.upb
  LET sense, carry = aisnegative = bisnegative -> 1, -1, 0
  IF arith.comparesizes(a, au, b, bu) < 0 DO
    RESULTIS arith.sum(bisnegative, b, bu, aisnegative, a, au, c, cu)
  work!Arith.sign, work!Arith.exponent := aisnegative, a!Arith.exponent + 1
  FOR i = Arith.upb TO Arith.first BY -1 DO
  { LET power = a!Arith.exponent + Arith.first - i
    LET total = arith.place(a, au, power) + sense * arith.place(b, bu, power) + carry
    carry := total < 0 -> -1, total >= Arith.base -> 1, 0
    work!i := total - carry * Arith.base
  }
  RESULTIS arith.copy(work, Arith.upb, c, cu)
}

// Adds k times the `count` digits from `digits` to those from `row`, and the carry to row!-1.
LET arith.addmultiple(k, digits, count, row) BE
{ LET carry = 0
  FOR i = count - 1 TO 0 BY -1 DO
  { LET total = row!i + k * digits!i + carry + Arith.base * Arith.base  // Now it is positive.
    row!i, carry := total MOD Arith.base, total / Arith.base - Arith.base
  }
  row!-1 := row!-1 + carry
}

LET arith.product(a, au, b, bu, c, cu) = VALOF
{ LET work = VEC Arith.upb
  LET length = arith.last(b, bu) - Arith.first + 1
  arith.clear(work, Arith.upb)
  work!Arith.sign := a!Arith.sign ~= b!Arith.sign
  work!Arith.exponent := a!Arith.exponent + b!Arith.exponent
  FOR i = (au < Arith.upb -> au, Arith.upb - 1) TO Arith.first BY -1 IF a!i DO
    arith.addmultiple(a!i, b + Arith.first, length < Arith.upb - i -> length, Arith.upb - i,
                      work + i + 1)
  RESULTIS arith.copy(work, Arith.upb, c, cu)
}

// Takes a divisor of `count` digits from the digits at `row` and the one before them, as many times
// as it goes, and gives that number. A guess from the leading digits is at most 3 too small.
LET arith.takeoff(divisor, count, row) = VALOF
{ LET top = divisor!0 * Arith.base + (count > 1 -> divisor!1 + 1, 0)
  LET times = muldiv((row!-1) * Arith.base + row!0, Arith.base, top)
  arith.addmultiple(-times, divisor, count, row)
  FOR extra = 1 TO 3 DO
  { LET i = 0
    WHILE i < count & row!i = divisor!i DO i := i + 1
    IF row!-1 = 0 & i < count & row!i < divisor!i BREAK
    arith.addmultiple(-1, divisor, count, row)
    times := times + 1
  }
  RESULTIS times
}

LET arith.quotient(a, au, b, bu, c, cu) = VALOF
{ LET work = VEC Arith.upb
  LET rest = VEC 2 * Arith.upb
  LET count = arith.last(b, bu < Arith.upb -> bu, Arith.upb) - Arith.first + 1
  IF count = 0 | b!Arith.first = 0 RESULTIS arith.fail(c, cu)
  FOR i = 0 TO 2 * Arith.upb DO rest!i := Arith.first <= i <= au -> a!i, 0
  work!Arith.sign := a!Arith.sign ~= b!Arith.sign
  work!Arith.exponent := a!Arith.exponent - b!Arith.exponent + 1
  FOR i = Arith.first TO Arith.upb DO work!i := arith.takeoff(b + Arith.first, count, rest + i)
  RESULTIS arith.copy(work, Arith.upb, c, cu)
}

// Applies arith.product or arith.quotient to a number and a word, in place.
LET arith.withword(operation, k, a, au) = VALOF
{ LET b = VEC Arith.wordupb
  arith.fromword(k, b, Arith.wordupb)
  RESULTIS operation(a, au, b, Arith.wordupb, a, au)
}

LET arith.reciprocal(a, au, b, bu) =
  arith.quotient((TABLE FALSE, 1, 1), Arith.first, a, au, b, bu)

// A number that is a little larger than the root of a positive one.
LET arith.roughroot(a, au, guess) BE
{ LET half = a!Arith.exponent / 2 + (a!Arith.exponent MOD 2 > 0 -> 1, 0)
  LET top = arith.place(a, au, 2 * half - 1) * Arith.base + arith.place(a, au, 2 * half - 2)
  LET root = Arith.base
  WHILE (root / 2) * (root / 2) > top DO root := root / 2
  arith.fromword(root, guess, Arith.upb)
  guess!Arith.exponent := guess!Arith.exponent + half - 1
}

// Newton's method, which comes down on the root from above.
LET arith.root(a, au, b, bu) = VALOF
{ LET root = VEC Arith.upb
  LET next = VEC Arith.upb
  IF arith.iszero(a, au) RESULTIS arith.fromword(0, b, bu)
  IF a!Arith.sign RESULTIS arith.fail(b, bu)
  arith.roughroot(a, au, next)
  { arith.copy(next, Arith.upb, root, Arith.upb)
    arith.quotient(a, au, root, Arith.upb, next, Arith.upb)
    arith.sum(FALSE, next, Arith.upb, FALSE, root, Arith.upb, next, Arith.upb)
    arith.withword(arith.quotient, 2, next, Arith.upb)
  } REPEATWHILE arith.comparesizes(next, Arith.upb, root, Arith.upb) < 0
  // The last digits may have fallen just short of a root that is exact.
  arith.roundup(root, Arith.upb, Arith.upb - 1)
  RESULTIS arith.copy(root, Arith.upb - 2, b, bu)
}

LET arith.power(k, a, au, b, bu) = VALOF
{ LET result = VEC Arith.upb
  LET square = VEC Arith.upb
  LET bits = ABS k
  arith.fromword(1, result, Arith.upb)
  arith.copy(a, au, square, Arith.upb)
  WHILE bits DO
  { IF (bits & 1) = 1 DO arith.product(result, Arith.upb, square, Arith.upb, result, Arith.upb)
    bits := bits >> 1
    IF bits DO arith.product(square, Arith.upb, square, Arith.upb, square, Arith.upb)
  }
  RESULTIS (k < 0 -> arith.reciprocal, arith.copy)(result, Arith.upb, b, bu)
}
