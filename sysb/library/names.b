// Names in messages. One may come from any file or command line, so it must not steer the terminal.

// Whether a byte of a string is a control character or, in UTF-8, a part of one.
LET iscontrolat(s, i) = VALOF
{ LET ch, before, after = s%i, i > 1 -> s%(i - 1), 0, i < s%0 -> s%(i + 1), 0
  IF ch = #xC2 RESULTIS #x80 <= after < #xA0
  IF #x80 <= ch < #xA0 RESULTIS before < #x80 | before = #xC2
  RESULTIS ch < ' ' | ch = #x7F
}

// As writes, but a control character is spelt out, as in \x1b.
LET writevisibly(s) BE
{ LET digits = "0123456789abcdef"
  UNLESS 0 < s < rootnode!rtn_memsize DO s := "##Bad string##"
  FOR i = 1 TO s%0 TEST iscontrolat(s, i)
  THEN { wrch('\'); wrch('x'); wrch(digits%(1 + s%i / 16)); wrch(digits%(1 + s%i MOD 16)) }
  ELSE wrch(s%i)
}

// As writef, with the control characters of its string arguments spelt out.
LET writenames(format, a, b, c, d) BE
{ LET usual = writes
  writes := writevisibly
  writef(format, a, b, c, d)
  writes := usual
}
