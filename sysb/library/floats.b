// Floating-point numbers in text. The machine's fl_unmk and fl_mk convert to and from a decimal:
// a whole number and a power of ten.

MANIFEST
{ Float_digits = bitsperword = 64 -> 17, 9
  Float_infinity = bitsperword = 64 -> #x7FF << (bitsperword - 12), #xFF << (bitsperword - 9)
  Float_exponentlimit = 10_000
}

LET digitcount(n) = n < 10 -> 1, 1 + digitcount(n / 10)

// n without its last digits, rounded half up.
LET dropdigits(n, count) = VALOF
{ IF count <= 0 RESULTIS n
  FOR i = 2 TO count DO n := n / 10
  RESULTIS (n + 5) / 10
}

// The digits of n times ten to the power of exponent, from one place down to another.
LET writeplaces(n, exponent, first, last) BE FOR place = first TO last BY -1 DO
{ LET rest = place < exponent -> 0, n
  FOR i = exponent + 1 TO place TEST rest THEN rest := rest / 10 ELSE BREAK
  wrch('0' + rest MOD 10)
}

LET isfinite(x) = (x & maxint) < Float_infinity

LET writenonfinite(x, columns) BE
{ writecopies(' ', columns - 4)
  writes((x & maxint) > Float_infinity -> " nan", x < 0 -> "-inf", " inf")
}

LET writeflt(x, width, places) BE
{ LET columns = (width > 4 -> width, 4) + 1
  LET n, exponent, whole = 0, 0, 0
  UNLESS isfinite(x) DO { writenonfinite(x, columns); RETURN }
  IF places < 0 DO places := 0
  n := ABS sys(Sys_flt, fl_unmk, x)
  exponent := result2
  IF exponent < -places DO n, exponent := dropdigits(n, -places - exponent), -places
  whole := digitcount(n) + exponent
  IF whole < 1 DO whole := 1
  writecopies(' ', columns - whole - places - 2)
  wrch(x < 0 & n > 0 -> '-', ' ')
  writeplaces(n, exponent, whole - 1, 0)
  wrch('.')
  writeplaces(n, exponent, -1, -places)
}

// A carry is not renormalised: 9.97 to one place is 10.0e+00.
LET writee(x, width, places) BE
{ LET columns = width > 8 -> width, 8
  LET n, power, exponent, carried = 0, 0, 0, FALSE
  UNLESS isfinite(x) DO { writenonfinite(x, columns); RETURN }
  IF places < 1 DO places := 1
  n := ABS sys(Sys_flt, fl_unmk, x)
  exponent := 1 - digitcount(n)
  power := result2 - exponent
  IF exponent < -places DO n, exponent := dropdigits(n, -places - exponent), -places
  carried := digitcount(n) + exponent > 1
  writecopies(' ', columns - places - (ABS power > 99 -> 8, 7) - (carried -> 1, 0))
  wrch(x < 0 & n > 0 -> '-', ' ')
  writeplaces(n, exponent, carried -> 1, 0, 0)
  wrch('.')
  writeplaces(n, exponent, -1, -places)
  writes(power < 0 -> "e-", "e+")
  writez(ABS power, 2)
}

// What follows the e of a number, up to and including the character after it.
LET readexponent() = VALOF
{ LET ch, n = rdch(), 0
  LET negative = ch = '-'
  IF negative | ch = '+' DO ch := rdch()
  WHILE isdigit(ch) | ch = '_' DO
  { IF isdigit(ch) & n < Float_exponentlimit DO n := 10 * n + ch - '0'
    ch := rdch()
  }
  RESULTIS negative -> -n, n
}

// result2 is -1 if the number has two points, and otherwise 0.
LET readflt() = VALOF
{ LET ch, negative = 0, FALSE
  LET n, digits, exponent, points = 0, 0, 0, 0
  ch := rdch() REPEATWHILE ch = ' ' | ch = '*t' | ch = '*n' | ch = '*p'
  negative := ch = '-'
  IF negative | ch = '+' DO ch := rdch()
  WHILE isdigit(ch) | ch = '_' | ch = '.' DO
  { IF ch = '.' DO points := points + 1
    IF isdigit(ch) DO
    { TEST digits < Float_digits THEN n := 10 * n + ch - '0' ELSE exponent := exponent + 1
      IF n DO digits := digits + 1
      IF points DO exponent := exponent - 1
    }
    ch := rdch()
  }
  IF ch = 'e' | ch = 'E' DO exponent := exponent + readexponent()
  unrdch()
  n := points > 1 -> 0, sys(Sys_flt, fl_mk, negative -> -n, n, exponent)
  result2 := points > 1
  RESULTIS n
}
