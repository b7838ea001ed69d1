// sys(Sys_flt, op, a, b, c), for IEEE singles.

MANIFEST
{ Flt_fractionbits = 23; Flt_bias = 127
  Flt_fraction = #x007FFFFF; Flt_infinity = #x7F800000; Flt_nan = #x7FC00000
  Flt_one = #x3F800000
  Flt_tiny = #x39800000  // Below this, sinh and tanh round to their argument.
  Flt_farthest = 100     // No integer times 10 to a larger power is a finite single but zero.

  // A number of many digits is a vector of limbs, the lowest first. Word 0 counts them.
  Limb_base = 10_000; Limb_digits = 4; Limb_upb = 30
}

LET x87(function, a, b) = (pointer(machine!Machine_x87)!function)(a, b)

LET magnitude(x) = x & maxint

LET withsignof(x, y) = magnitude(x) | y & minint

LET finite(x) = magnitude(x) < Flt_infinity

LET binaryexponent(x) = (magnitude(x) >> Flt_fractionbits) - Flt_bias

LET wholepart(x) = VALOF
{ LET exponent = binaryexponent(x)
  IF exponent < 0 RESULTIS x & minint
  RESULTIS x & ~(Flt_fraction >> exponent)
}

LET roundeddown(x) = x #< wholepart(x) -> wholepart(x) #- Flt_one, wholepart(x)

LET fractionalpart(x) = VALOF
{ result2 := wholepart(x)
  RESULTIS withsignof(magnitude(x) = Flt_infinity -> 0, x #- result2, x)
}

// A float from 0.5 up to 1, with the power of two that scales it in result2.
LET normalised(x) = VALOF
{ LET shift = binaryexponent(x) = -Flt_bias -> Flt_fractionbits, 0
  result2 := 0
  UNLESS magnitude(x) & finite(x) RESULTIS x
  x := x87(X87_ldexp, x, shift)
  result2 := binaryexponent(x) + 1 - shift
  RESULTIS x & ~Flt_infinity | (Flt_bias - 1) << Flt_fractionbits
}

// The remainder of x / y, by long division in binary. Each subtraction is exact.
LET floatremainder(x, y) = VALOF
{ LET rest = magnitude(x)
  y := magnitude(y)
  UNLESS finite(x) & 0 < y <= Flt_infinity RESULTIS (x #* y) #/ (x #* y)
  WHILE rest >= y DO
  { LET part = y
    WHILE (part #+ part) <= rest DO part := part #+ part
    rest := rest #- part
  }
  RESULTIS withsignof(rest, x)
}

LET power(x, y) = VALOF
{ LET half = x87(X87_ldexp, y, -1)
  LET whole = wholepart(y) = y
  IF magnitude(y) = 0 | x = Flt_one RESULTIS Flt_one
  IF magnitude(x) = Flt_one & magnitude(y) = Flt_infinity RESULTIS Flt_one
  IF x #< 0 & finite(x) & ~whole RESULTIS x87(X87_sqrt, x)
  IF whole & wholepart(half) ~= half RESULTIS withsignof(x87(X87_pow, magnitude(x), y), x)
  RESULTIS x87(X87_pow, magnitude(x), y)
}

// m times 10 to the power e.
LET compose(m, e) = VALOF
{ LET x, big, ten = FLOAT m, FLOAT 100_000, FLOAT 10
  UNLESS -Flt_farthest <= e <= Flt_farthest DO e := e < 0 -> -Flt_farthest, Flt_farthest
  $<EDITION2015 RESULTIS x87(X87_decimal, m, e) $>EDITION2015
  WHILE e > 5 DO x, e := x #* big, e - 5
  WHILE e > 0 DO x, e := x #* ten, e - 1
  WHILE e < -5 DO x, e := x #/ big, e + 5
  WHILE e < 0 DO x, e := x #/ ten, e + 1
  RESULTIS x
}

// Set number to number * factor + carry.
LET scalelimbs(number, factor, carry) BE
{ FOR i = 1 TO number!0 DO
  { carry := carry + number!i * factor
    number!i := carry MOD Limb_base
    carry := carry / Limb_base
  }
  WHILE carry DO
  { number!0 := number!0 + 1
    number!(number!0) := carry MOD Limb_base
    carry := carry / Limb_base
  }
}

// Fill number with the exact digits of a finite float. The result is their power of ten.
LET exactdigits(x, number) = VALOF
{ LET subnormal = binaryexponent(x) = -Flt_bias
  LET exponent = binaryexponent(x) - Flt_fractionbits + (subnormal -> 1, 0)
  number!0 := 0
  scalelimbs(number, 0, x & Flt_fraction | (subnormal -> 0, Flt_fraction + 1))
  FOR i = 1 TO ABS exponent DO scalelimbs(number, exponent < 0 -> 5, 2, 0)
  RESULTIS exponent < 0 -> exponent, 0
}

// The digit that is worth 10 to the power `place`.
LET digitof(number, place) = VALOF
{ LET limb = place < 0 -> 0, number!(place / Limb_digits + 1)
  FOR i = 1 TO place MOD Limb_digits DO limb := limb / 10
  RESULTIS limb MOD 10
}

// The leading digits of x as an integer, with its power of ten in result2.
LET decompose(x) = VALOF
{ LET number = VEC Limb_upb
  LET digits, exponent, place = 0, 0, 0
  UNLESS magnitude(x) & finite(x) DO
  { result2 := magnitude(x) -> Flt_farthest, 0
    RESULTIS magnitude(x) = 0 -> 0, x < 0 -> -1, 1
  }
  exponent := exactdigits(x, number)
  place := number!0 * Limb_digits
  WHILE digits < 100_000_000 DO
  { place := place - 1
    digits := digits * 10 + digitof(number, place)
  }
  IF digitof(number, place - 1) >= 5 DO digits := digits + 1
$<EDITION2024
  digits, place := (digits + 5) / 10, place + 1
  UNTIL digits MOD 10 DO digits, place := digits / 10, place + 1
$>EDITION2024
  result2 := exponent + place
  RESULTIS x < 0 -> -digits, digits
}

// The double with the value of x: its low word, with the high one in result2.
LET widened(x) = VALOF
{ LET fraction = normalised(x) & Flt_fraction
  LET exponent = magnitude(x) = 0 -> 0, finite(x) -> result2 + 1022, 2047
  result2 := x & minint | exponent << 20 | fraction >> 3
  RESULTIS fraction << 29
}

LET floatoperation(op, a, b, c) = VALOF SWITCHON op INTO
{ CASE fl_avail:   RESULTIS TRUE
  CASE fl_mk:      RESULTIS compose(a, b)
  CASE fl_unmk:    RESULTIS decompose(a)
  CASE fl_float:   RESULTIS FLOAT a
  CASE fl_fix:     RESULTIS FIX a
  CASE fl_abs:     RESULTIS #ABS a
  CASE fl_mul:     RESULTIS a #* b
  CASE fl_div:     RESULTIS a #/ b
  CASE fl_add:     RESULTIS a #+ b
  CASE fl_sub:     RESULTIS a #- b
  CASE fl_pos:     RESULTIS a
  CASE fl_neg:     RESULTIS #-a
  CASE fl_eq:      RESULTIS a #= b
  CASE fl_ne:      RESULTIS a #~= b
  CASE fl_ls:      RESULTIS a #< b
  CASE fl_gr:      RESULTIS a #> b
  CASE fl_le:      RESULTIS a #<= b
  CASE fl_ge:      RESULTIS a #>= b
  CASE fl_acos:    RESULTIS #ABS a #> Flt_one -> Flt_nan, x87(X87_acos, a)
  CASE fl_asin:    RESULTIS #ABS a #> Flt_one -> Flt_nan, x87(X87_asin, a)
  CASE fl_atan:    RESULTIS x87(X87_atan2, a, Flt_one)
  CASE fl_atan2:   RESULTIS x87(X87_atan2, a, b)
  CASE fl_cos:     RESULTIS x87(X87_cos, a)
  CASE fl_sin:     RESULTIS x87(X87_sin, a)
  CASE fl_tan:     RESULTIS x87(X87_tan, a)
  CASE fl_cosh:    RESULTIS x87(X87_cosh, a)
  CASE fl_sinh:    RESULTIS magnitude(a) < Flt_tiny -> a, x87(X87_sinh, a)
  CASE fl_tanh:    RESULTIS magnitude(a) < Flt_tiny -> a, x87(X87_tanh, a)
  CASE fl_exp:     RESULTIS x87(X87_exp, a)
  CASE fl_frexp:   RESULTIS normalised(a)
  CASE fl_ldexp:   RESULTIS x87(X87_ldexp, a, b)
  CASE fl_log:     RESULTIS x87(X87_log, a)
  CASE fl_log10:   RESULTIS a #< 0 -> Flt_nan, x87(X87_log10, a)
  CASE fl_pow:     RESULTIS power(a, b)
  CASE fl_sqrt:    RESULTIS x87(X87_sqrt, a)
  CASE fl_ceil:    RESULTIS #-roundeddown(#-a)
  CASE fl_floor:   RESULTIS roundeddown(a)
  CASE fl_N2F:     RESULTIS (FLOAT b) #/ (FLOAT a)
  CASE fl_F2N:     RESULTIS FIX ((FLOAT a) #* b)
  CASE fl_radius2: RESULTIS x87(X87_sqrt, a #* a #+ b #* b)
  CASE fl_radius3: RESULTIS x87(X87_sqrt, a #* a #+ b #* b #+ c #* c)
$<EDITION2024
  CASE fl_mod:     RESULTIS floatremainder(a, b)
  CASE fl_modf:    RESULTIS fractionalpart(a)
  CASE fl_64to32:  RESULTIS a
  CASE fl_32to64:  RESULTIS widened(a)
$>EDITION2024
$<EDITION2015
  CASE fl_fmod:    RESULTIS floatremainder(a, b)
  CASE fl_modf:    a := fractionalpart(a)
                   result2 := FIX result2
                   RESULTIS a
$>EDITION2015
  DEFAULT:         RESULTIS -1
}
