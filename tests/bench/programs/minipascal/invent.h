// Writing a random, well-typed program into `source`.

MANIFEST { Routines = 12; Variables = 9 }

STATIC { seed = 0; routine = 0 }

LET draw(bound) = VALOF
{ seed := seed * 1664525 + 1013904223
  RESULTIS (seed >> 8) MOD bound
}

LET putch(ch) BE IF sourcesize < Source_bytes DO
{ source%sourcesize := ch
  sourcesize := sourcesize + 1
}

LET put(format, a, b) BE
{ LET usual = wrch
  wrch := putch
  writef(format, a, b)
  wrch := usual
}

LET inventvariable() BE put(draw(3) -> "local%n", "total%n", draw(Variables))

LET inventnumber(depth) BE SWITCHON draw(depth > 0 -> 10, 3) INTO
{ CASE 0:         put("%n", draw(draw(4) -> 10, 5000)); RETURN
  CASE 1: CASE 2: inventvariable(); RETURN
  CASE 3:         put("cells["); inventnumber(depth - 1); put("]"); RETURN
  CASE 4:         put("step%n(", draw(routine + 1)); inventnumber(depth - 1); put(")"); RETURN
  CASE 5:         put("(-"); inventnumber(depth - 1); put(")"); RETURN
  DEFAULT:        put("(")
                  inventnumber(depth - 1)
                  put(draw(3) -> (draw(2) -> " + ", " - "), (draw(3) -> " ** ", " div "))
                  inventnumber(depth - 1)
                  put(")")
}

LET inventcondition(depth) BE SWITCHON draw(depth > 0 -> 5, 1) INTO
{ CASE 3:  put("not ("); inventcondition(depth - 1); put(")"); RETURN
  CASE 4:  put("("); inventcondition(depth - 1); put(draw(2) -> ") and (", ") or (")
           inventcondition(depth - 1); put(")"); RETURN
  DEFAULT: inventnumber(1)
           put(draw(2) -> " %c ", (draw(2) -> " <> ", " <= "), "<=>"%(1 + draw(3)))
           inventnumber(2)
}

LET inventstatement(depth) BE SWITCHON draw(depth > 0 -> 9, 3) INTO
{ CASE 0: CASE 1: inventvariable(); put(" := "); inventnumber(3); RETURN
  CASE 2:  put("cells["); inventnumber(1); put("] := "); inventnumber(2); RETURN
  CASE 3:  put("if "); inventcondition(2); put(" then "); inventstatement(depth - 1)
           IF draw(2) DO { put("*n  else "); inventblock(0) }
           RETURN
  CASE 4:  put("while "); inventcondition(2); put(" do "); inventstatement(depth - 1); RETURN
  CASE 5:  put("repeat "); inventstatement(depth - 1); put(" until "); inventcondition(1); RETURN
  CASE 6:  put("for "); inventvariable(); put(" := 1 to "); inventnumber(1); put(" do ")
           inventstatement(depth - 1); RETURN
  DEFAULT: inventblock(depth - 1)
}

AND inventblock(depth) BE
{ put("begin { depth %n }*n  ", depth)
  FOR i = 0 TO draw(4) + depth DO { IF i DO put(";*n  "); inventstatement(depth) }
  put("*nend")
}

LET inventvariables(format) BE FOR i = 0 TO Variables - 1 DO put(format, i)

LET inventprogram() BE
{ sourcesize := 0
  put("var cells[100];*n")
  inventvariables("var total%n;*n")
  FOR i = 0 TO Routines - 1 DO
  { routine := i
    put("function step%n(argument);*n", i)
    inventvariables("var local%n; ")
    inventblock(3)
    put(";*n")
  }
}
