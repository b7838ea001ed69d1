// Numbers as text. In both directions the exponent is a power of 10000.

MANIFEST
{ Arith.figures = 4; Arith.inaline = 10
  Arith.textupb = Arith.first + 256 / Arith.figures
}

LET arith.isfigure(ch) = '0' <= ch <= '9'

// The place after the figures that start at this one.
LET arith.skipfigures(s, at) = VALOF
{ WHILE at <= s%0 & arith.isfigure(s%at) DO at := at + 1
  RESULTIS at
}

LET arith.skipsign(s, at) = at <= s%0 & (s%at = '+' | s%at = '-') -> at + 1, at

// Sets the digits and the exponent from the figures between two places, less any point.
LET arith.readfigures(s, start, point, end, a) BE
{ LET count = start - point & Arith.figures - 1  // The zeros that fill out the first digit
  LET weights = TABLE 1000, 100, 10, 1
  a!Arith.exponent := (count + point - start) / Arith.figures
  FOR at = start TO end - 1 UNLESS at = point DO
  { LET i = Arith.first + count / Arith.figures
    a!i, count := a!i + (s%at - '0') * weights!(count MOD Arith.figures), count + 1
  }
}

// Reads text without spaces into a number that is zero, and tells whether it was all a number.
LET arith.read(s, a) = VALOF
{ LET start = arith.skipsign(s, 1)
  LET point = arith.skipfigures(s, start)
  LET end = point <= s%0 & s%point = '.' -> arith.skipfigures(s, point + 1), point
  LET power, first = 0, arith.skipsign(s, end + 1)
  a!Arith.sign := start > 1 & s%1 = '-'
  arith.readfigures(s, start, point, end, a)
  IF end > s%0 RESULTIS TRUE
  UNLESS capitalch(s%end) = 'E' & arith.skipfigures(s, first) > s%0 & s%0 - first < 9 RESULTIS FALSE
  FOR at = first TO s%0 DO power := 10 * power + s%at - '0'
  a!Arith.exponent := a!Arith.exponent + (s%(first - 1) = '-' -> -power, power)
  RESULTIS TRUE
}

LET str2num(s, a, au) = VALOF
{ LET packed = VEC 255 / bytesperword
  LET work = VEC Arith.textupb
  packed%0 := 0
  FOR i = 1 TO s%0 UNLESS s%i = ' ' DO { packed%0 := packed%0 + 1; packed%(packed%0) := s%i }
  arith.clear(work, Arith.textupb)
  RESULTIS arith.read(packed, work) -> arith.copy(work, Arith.textupb, a, au), arith.fail(a, au)
}

LET prnum(a, au) BE
{ writes(a!Arith.sign -> "-0.", "+0.")
  FOR i = Arith.first TO au DO
  { IF i > Arith.first & (i - Arith.first) MOD Arith.inaline = 0 DO writes("*n   ")
    writef("%z4 ", a!i)
  }
  IF a!Arith.exponent DO writef("E%n", a!Arith.exponent)
  newline()
}
