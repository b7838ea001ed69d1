// Vectors of three numbers. Each is given with the upper bound that its numbers share.

// Adds a * b to a total that is being worked on, or takes it away.
LET arith.accumulate(a, au, b, bu, subtracts, total) BE
{ LET term = VEC Arith.upb
  arith.product(a, au, b, bu, term, Arith.upb)
  arith.sum(total!Arith.sign, total, Arith.upb, term!Arith.sign ~= subtracts, term, Arith.upb,
            total, Arith.upb)
}

LET arith.inner(v, vu, w, wu, c, cu) = VALOF
{ LET total = VEC Arith.upb
  arith.clear(total, Arith.upb)
  FOR i = 0 TO 2 DO arith.accumulate(v!i, vu, w!i, wu, FALSE, total)
  RESULTIS arith.copy(total, Arith.upb, c, cu)
}

LET arith.length(v, vu, c, cu) = VALOF
{ LET square = VEC Arith.upb
  arith.inner(v, vu, v, vu, square, Arith.upb)
  RESULTIS arith.root(square, Arith.upb, c, cu)
}

LET inprod(v, vu, w, wu, c, cu) = arith.inner(v, vu, w, wu, c, cu)

LET radius(v, vu, c, cu) = arith.length(v, vu, c, cu)

LET crossprod(v, vu, w, wu, r, ru) = VALOF
{ LET totals = VEC 3 * (Arith.upb + 1)
  FOR i = 0 TO 2 DO
  { LET total, j, k = totals + i * (Arith.upb + 1), (i + 1) MOD 3, (i + 2) MOD 3
    arith.clear(total, Arith.upb)
    arith.accumulate(v!j, vu, w!k, wu, FALSE, total)
    arith.accumulate(v!k, vu, w!j, wu, TRUE, total)
  }
  FOR i = 0 TO 2 DO arith.copy(totals + i * (Arith.upb + 1), Arith.upb, r!i, ru)
  RESULTIS TRUE
}

// Scales a vector to length 1. One of length 0 becomes (1, 0, 0).
LET normalize(v, vu) = VALOF
{ LET length = VEC Arith.upb
  arith.length(v, vu, length, Arith.upb)
  IF arith.iszero(length, Arith.upb) RESULTIS arith.fromword(1, v!0, vu)
  FOR i = 0 TO 2 DO arith.quotient(v!i, vu, length, Arith.upb, v!i, vu)
  RESULTIS TRUE
}
