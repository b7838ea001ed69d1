// The routines that arith.h declares. Each number is a vector and then its upper bound, and a
// result may be an operand too. Programs often use these names for routines of their own, so the
// work is done under private ones, which start with "arith.".

GET "arith/digits.b"
GET "arith/operations.b"
GET "arith/text.b"
GET "arith/vectors.b"

LET setzero(a, au) = arith.fromword(0, a, au)

LET settok(k, a, au) = VALOF
{ LET fits = -Arith.base < k < Arith.base
  arith.fromword(fits -> k, 0, a, au)
  RESULTIS fits
}

LET copy(a, au, b, bu) = arith.copy(a, au, b, bu)

LET copyu(a, au, b, bu) = arith.copy(a, au, b, bu) & arith.setsign(FALSE, b, bu)

LET standardize(a, au) = arith.copy(a, au, a, au)

LET neg(a, au) = arith.setsign(~a!Arith.sign, a, au)

LET iszero(a, au) = arith.iszero(a, au)

LET numcmpu(a, au, b, bu) = arith.comparesizes(a, au, b, bu)

LET numcmp(a, au, b, bu) = VALOF
{ LET asign = arith.iszero(a, au) -> 0, a!Arith.sign -> -1, 1
  LET bsign = arith.iszero(b, bu) -> 0, b!Arith.sign -> -1, 1
  RESULTIS asign < bsign -> -1, asign > bsign -> 1, asign * arith.comparesizes(a, au, b, bu)
}

LET add(a, au, b, bu, c, cu) = arith.sum(a!Arith.sign, a, au, b!Arith.sign, b, bu, c, cu)

LET sub(a, au, b, bu, c, cu) = arith.sum(a!Arith.sign, a, au, ~b!Arith.sign, b, bu, c, cu)

LET addu(a, au, b, bu, c, cu) = arith.sum(FALSE, a, au, FALSE, b, bu, c, cu)

LET subu(a, au, b, bu, c, cu) = arith.sum(FALSE, a, au, TRUE, b, bu, c, cu)

LET mul(a, au, b, bu, c, cu) = arith.product(a, au, b, bu, c, cu)

LET div(a, au, b, bu, c, cu) = arith.quotient(a, au, b, bu, c, cu)

LET inv(a, au, b, bu) = arith.reciprocal(a, au, b, bu)

LET sqrt(a, au, b, bu) = arith.root(a, au, b, bu)

LET exptok(k, a, au, b, bu) = arith.power(k, a, au, b, bu)

LET mulbyk(k, a, au) = arith.withword(arith.product, k, a, au)

LET divbyk(k, a, au) = arith.withword(arith.quotient, k, a, au)

// Makes a number larger by 1 in its last place.
LET addcarry(a, au) = arith.roundup(a, au, au)

// Whether a number is as every routine leaves one.
LET checknum(a, au) = VALOF
{ FOR i = Arith.first TO au UNLESS 0 <= a!i < Arith.base RESULTIS FALSE
  IF arith.iszero(a, au) RESULTIS a!Arith.sign = FALSE & a!Arith.exponent = 0
  RESULTIS a!Arith.first > 0 & (a!Arith.sign = TRUE | a!Arith.sign = FALSE)
}

LET integerpart(a, au) = VALOF
{ LET size = a!Arith.exponent > 2 -> Arith.base * Arith.base,
             arith.place(a, au, 1) * Arith.base + arith.place(a, au, 0)
  RESULTIS a!Arith.sign -> -size, size
}

// Rounds a half away from zero, and gives the eight decimals that followed the point.
LET roundtoint(a, au) = VALOF
{ LET decimals = arith.place(a, au, -1) * Arith.base + arith.place(a, au, -2)
  LET units = Arith.first - 1 + a!Arith.exponent
  FOR i = Arith.first TO au IF i > units DO a!i := 0
  IF decimals >= Arith.base * Arith.base / 2 DO arith.roundup(a, au, units)
  arith.copy(a, au, a, au)
  RESULTIS decimals
}
