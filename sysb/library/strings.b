// Strings. Comparisons ignore case.

LET capitalch(ch) = 'a' <= ch <= 'z' -> ch + 'A' - 'a', ch

LET compch(left, right) = capitalch(left) - capitalch(right)

LET compstring(left, right) = VALOF
{ FOR i = 1 TO left%0 < right%0 -> left%0, right%0 DO
  { LET difference = compch(left%i, right%i)
    IF difference RESULTIS difference
  }
  RESULTIS left%0 < right%0 -> -1, left%0 > right%0 -> 1, 0
}

LET copystring(from, to) BE FOR i = 0 TO from%0 DO to%i := from%i

LET unpackstring(s, v) BE FOR i = s%0 TO 0 BY -1 DO v!i := s%i

// The result is the subscript of the last word, which is filled out with zeros.
LET packstring(v, s) = VALOF
{ LET length = v!0 & 255
  LET upb = length / bytesperword
  FOR i = 0 TO length DO s%i := v!i
  FOR i = length + 1 TO (upb + 1) * bytesperword - 1 DO s%i := 0
  RESULTIS upb
}

// Copies s, from a place up to the separator, to part. The result is the place after the
// separator, or 0 if there is none.
LET splitname(part, separator, s, from) = VALOF
{ LET at, length = from, s%0
  UNTIL at > length | s%at = separator DO { part%(at - from + 1) := s%at; at := at + 1 }
  part%0 := at - from
  RESULTIS at > length -> 0, at + 1
}
