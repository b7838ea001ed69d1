// Whole numbers in text.

MANIFEST { Digits_upb = 20 / bytesperword }

LET isdigit(ch) = '0' <= ch <= '9'

// The value of a digit or a letter of either case: 0 to 35. Anything else gives more than that.
LET digitvalue(ch) = isdigit(ch) -> ch - '0',
                     'A' <= ch <= 'Z' -> ch - 'A' + 10,
                     'a' <= ch <= 'z' -> ch - 'a' + 10, 100

LET writecopies(ch, count) BE FOR i = 1 TO count DO wrch(ch)

// The magnitude is unsigned. A minus sign comes after spaces, but before zeros.
LET writedecimal(magnitude, negative, width, padding) BE
{ LET count = 0
  LET digits = VEC Digits_upb
  { LET tens = (magnitude >> 1) / 5
    digits%count := '0' + magnitude - 10 * tens
    magnitude, count := tens, count + 1
  } REPEATWHILE magnitude
  IF negative DO width := width - 1
  IF negative & padding = '0' DO wrch('-')
  WHILE width > count DO { wrch(padding); width := width - 1 }
  IF negative & padding = ' ' DO wrch('-')
  { count := count - 1
    wrch(digits%count)
  } REPEATWHILE count
}

LET writed(n, width) BE writedecimal(ABS n, n < 0, width, ' ')

LET writez(n, width) BE writedecimal(ABS n, n < 0, width, '0')

LET writeu(n, width) BE writedecimal(n, FALSE, width, ' ')

LET writen(n) BE writed(n, 0)

// n divided by ten to the power of places. With no places it still has one, a zero.
LET writescaled(n, width, places) BE
{ LET whole, fraction, unit = n, 0, 1
  FOR i = 1 TO places IF whole DO
    fraction, unit, whole := fraction + ABS (whole MOD 10) * unit, unit * 10, whole / 10
  writedecimal(ABS whole, n < 0, width - 1 - places, ' ')
  wrch('.')
  writedecimal(fraction, FALSE, places, '0')
}

// The low digits of n, at least one, each of so many bits.
LET writebits(n, digits, bits) BE
  FOR i = (digits > 0 -> digits - 1, 0) TO 0 BY -1 DO
    wrch("0123456789ABCDEF"%(1 + (n >> (i * bits) & (1 << bits) - 1)))

LET writehex(n, digits) BE writebits(n, digits, 4)

LET writeoct(n, digits) BE writebits(n, digits, 3)

// result2 is -1 if there was neither a digit nor a sign, and otherwise 0.
LET readn() = VALOF
{ LET ch, n, negative = 0, 0, FALSE
  ch := rdch() REPEATWHILE ch = ' ' | ch = '*n' | ch = '*t'
  UNLESS isdigit(ch) DO
  { UNLESS ch = '-' | ch = '+' DO { unrdch(); result2 := -1; RESULTIS 0 }
    negative := ch = '-'
    ch := rdch()
  }
  WHILE isdigit(ch) DO { n := 10 * n + ch - '0'; ch := rdch() }
  unrdch()
  result2 := 0
  RESULTIS negative -> -n, n
}

LET radixnamed(ch) = VALOF SWITCHON capitalch(ch) INTO
{ CASE 'B': RESULTIS 2
  CASE 'O': RESULTIS 8
  CASE 'X': RESULTIS 16
  DEFAULT:  RESULTIS 0
}

// Whether the string is a number as BCPL writes one. Its value is left in result2.
LET string_to_number(s) = VALOF
{ LET length, at, radix, n = s%0, 1, 10, 0
  result2 := 0
  IF length = 0 RESULTIS FALSE
  IF length = 3 & s%1 = '*'' & s%3 = '*'' DO { result2 := s%2; RESULTIS TRUE }
  IF s%1 = '-' | s%1 = '+' DO at := 2
  IF at <= length & s%at = '#' DO
  { radix := at < length -> radixnamed(s%(at + 1)), 0
    TEST radix THEN at := at + 2 ELSE radix, at := 8, at + 1
  }
  FOR i = at TO length UNLESS s%i = '_' DO
  { IF digitvalue(s%i) >= radix RESULTIS FALSE
    n := n * radix + digitvalue(s%i)
  }
  result2 := s%1 = '-' -> -n, n
  RESULTIS TRUE
}

LET str2numb(s) = VALOF
{ LET n = 0
  FOR i = 1 TO s%0 IF isdigit(s%i) DO n := 10 * n + s%i - '0'
  RESULTIS s%1 = '-' -> -n, n
}
