// mcPRF's formats, which are C's: %d, %i, %u, %x, %X, %o, %c and %%, with - or 0 and a width.

// Puts the characters of a value in a vector, the last first, and gives how many there are.
LET spell(letter, value, reversed) = VALOF
{ LET base, length = letter = 'o' -> 8, capitalch(letter) = 'X' -> 16, 10, 0
  LET isnegative = value < 0 & (letter = 'd' | letter = 'i')
  IF letter = 'c' DO { reversed!0 := value & 255; RESULTIS 1 }
  IF isnegative DO value := -value
  { LET rest = (value >> 1) / (base >> 1)
    LET digit = value - rest * base
    reversed!length := digit < 10 -> '0' + digit, (letter = 'X' -> 'A', 'a') + digit - 10
    value, length := rest, length + 1
  } REPEATWHILE value
  IF isnegative DO reversed!length, length := '-', length + 1
  RESULTIS length
}

LET printvalue(letter, value, width, flag) BE
{ LET reversed = VEC 11
  LET length = spell(letter, value, reversed)
  LET padding = width - length
  IF flag = '0' & letter ~= 'c' & reversed!(length - 1) = '-' DO
  { sawrch('-')
    length := length - 1
  }
  UNLESS flag = '-' FOR i = 1 TO padding DO sawrch(flag)
  FOR i = length - 1 TO 0 BY -1 DO sawrch(reversed!i)
  IF flag = '-' FOR i = 1 TO padding DO sawrch(' ')
}

LET isconversion(ch) = ch = 'd' | ch = 'i' | ch = 'u' | ch = 'o' | ch = 'c' | capitalch(ch) = 'X'

// Prints the item whose % is at this place, and gives the place after it. One that is not known,
// such as %s, is printed as it stands.
LET printitem(format, start, value) = VALOF
{ LET at, flag, width = start + 1, ' ', 0
  WHILE at < format%0 & (format%at = '-' | format%at = '0') DO
  { UNLESS flag = '-' DO flag := format%at
    at := at + 1
  }
  WHILE at < format%0 & '0' <= format%at <= '9' & width < 1000 DO
    width, at := 10 * width + format%at - '0', at + 1
  IF at < format%0 & format%at = 'l' DO at := at + 1
  IF at <= format%0 & isconversion(format%at) DO
  { printvalue(format%at, value, width, flag)
    RESULTIS at + 1
  }
  sawrch('%')
  RESULTIS start < format%0 & format%(start + 1) = '%' -> start + 2, start + 1
}

LET printformat(format, value) BE
{ LET at = 1
  WHILE at <= format%0 TEST format%at = '%'
  THEN at := printitem(format, at, value)
  ELSE { sawrch(format%at); at := at + 1 }
}
