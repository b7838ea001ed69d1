// Strings and formats. All of it is written through the global wrch, which a program may replace.

MANIFEST { Width_none = -1 }

LET isstring(s) = 0 < s < rootnode!rtn_memsize

LET writes(s) BE
{ UNLESS isstring(s) DO s := "##Bad string##"
  FOR i = 1 TO s%0 DO wrch(s%i)
}

LET writet(s, width) BE
{ writes(s)
  IF isstring(s) DO writecopies(' ', width - s%0)
}

LET get_text(number, text, upb) = VALOF
{ copystring("<mess:%-%n>", text)
  RESULTIS text
}

// The item %p, whose next character is at the given place. The result is where the item ends.
LET writeplural(format, at, singular) = VALOF
{ LET wanted = singular
  IF at > format%0 RESULTIS at
  UNLESS format%at = '\' DO { UNLESS singular DO wrch(format%at); RESULTIS at + 1 }
  FOR form = 1 TO 2 DO
  { at := at + 1
    UNTIL at > format%0 | format%at = '\' DO { IF wanted DO wrch(format%at); at := at + 1 }
    wanted := ~wanted
  }
  RESULTIS at + 1
}

// The result is the address of the first argument that the format has not used.
LET writeformat(format, argument) = VALOF
{ LET at, length = 1, 0
  UNLESS isstring(format) DO format := "##Bad format##"
  length := format%0
  WHILE at <= length DO
  { LET ch, width, places = format%at, Width_none, 0
    at := at + 1
    UNLESS ch = '%' DO { wrch(ch); LOOP }
    IF at <= length & isdigit(format%at) DO
    { width := 0
      WHILE at <= length & isdigit(format%at) DO width, at := 10 * width + format%at - '0', at + 1
      IF at <= length & format%at = '.' DO
      { at := at + 1
        WHILE at <= length & isdigit(format%at) DO
          places, at := 10 * places + format%at - '0', at + 1
      }
    }
    IF at > length BREAK
    ch, at := format%at, at + 1

    // Each item takes one argument, unless its case ends with LOOP.
    SWITCHON ch INTO
    { CASE 'n': CASE 'N': writen(!argument); ENDCASE
      CASE 's': CASE 'S': writes(!argument); ENDCASE
      CASE 'c': CASE 'C': wrch(!argument); ENDCASE
      CASE '#':           codewrch(!argument); ENDCASE
      CASE '+': CASE '$': ENDCASE
      CASE '-':           argument := argument - 1; LOOP
      CASE 'p': CASE 'P': at := writeplural(format, at, !argument = 1); ENDCASE
      CASE 'm': CASE 'M': argument := writemessage(!argument, argument + 1); LOOP
      $<EDITION2024
      CASE 'e': CASE 'E': writee(!argument, width, places); ENDCASE
      $>EDITION2024

      CASE 'f': CASE 'F':
        $<EDITION2024
        UNLESS width = Width_none DO { writeflt(!argument, width, places); ENDCASE }
        $>EDITION2024
        argument := writeformat(!argument, argument + 1)
        LOOP

      CASE 'd': CASE 'D':
        IF places $<EDITION2024 | width ~= Width_none $>EDITION2024 DO
        { writescaled(!argument, width, places); ENDCASE }
      CASE 'i': CASE 'I': CASE 'z': CASE 'Z': CASE 'u': CASE 'U': CASE 't': CASE 'T':
      CASE 'x': CASE 'X': CASE 'o': CASE 'O': CASE 'b': CASE 'B':
        IF width = Width_none DO width, at := (at > length -> 0, widthvalue(format%at)), at + 1
        writefield(ch, !argument, width)
        ENDCASE

      DEFAULT: wrch(ch); LOOP
    }
    argument := argument + 1
  }
  RESULTIS argument
}

// A character that is neither digit nor letter is used up, but asks for no padding.
AND widthvalue(ch) = digitvalue(ch) < 36 -> digitvalue(ch), 0

AND writefield(letter, value, width) BE SWITCHON letter INTO
{ CASE 'z': CASE 'Z': writez(value, width); RETURN
  CASE 'u': CASE 'U': writeu(value, width); RETURN
  CASE 't': CASE 'T': writet(value, width); RETURN
  CASE 'x': CASE 'X': writehex(value, width); RETURN
  CASE 'o': CASE 'O': writeoct(value, width); RETURN
  CASE 'b': CASE 'B': writebits(value, width, 1); RETURN
  DEFAULT:            writed(value, width)
}

AND writemessage(number, argument) = VALOF
{ LET text = VEC Str_upb
  RESULTIS writeformat(get_text(number, text, Str_upb) -> text, "<<mess:%-%n>>", argument)
}

LET writef(format, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z) BE
{ LET reason = result2
  writeformat(format, @a)
  result2 := reason
}

LET sawritef(format, a, b, c, d, e, f, g, h, i, j, k, l, m,
                     n, o, p, q, r, s, t, u, v, w, x, y, z) BE
{ LET reason, usual = result2, wrch
  wrch := sawrch
  writeformat(format, @a)
  result2, wrch := reason, usual
}
