// The listing that DEBUG asks for, which goes to the selected output.

MANIFEST { List_comments = 1; List_instructions = 2 }

LET registerletter(r) = mc_a <= r <= mc_f -> 'A' + r, '?'

LET listoperand(operand) BE
{ LET v, mode = operand!Operand_numbers, operand!Operand_mode
  SWITCHON mode INTO
  { CASE Mode_k:      writef("$%n", v!0); RETURN
    CASE Mode_r:      wrch(registerletter(v!0)); RETURN
    CASE Mode_via:    writef("**%c", registerletter(v!0)); RETURN
    CASE Mode_target: writef("L%n", v!0); RETURN
    CASE Mode_a: CASE Mode_v: CASE Mode_g: CASE Mode_m: CASE Mode_l:
                      writef("%c%n", "AVGML"%(mode - Mode_a + 1), v!0); RETURN
    CASE Mode_d:      writen(v!0); RETURN
    DEFAULT:          writef("%n(%c", v!0, registerletter(v!1))
                      IF mode >= Mode_dxs DO writef("**%n", v!2)
                      IF mode = Mode_dxsb DO writef("+%c", registerletter(v!3))
                      wrch(')')
  }
}

LET listinstruction(op, name, first, second) BE
{ LET v = first!Operand_numbers
  IF op = mc_entry | op = mc_call | op = mc_lab | op = mc_dlab DO newline()
  writef("//    %s", name)
  IF op = mc_entry DO { writef(" F%n %n %n*n", v!0, v!1, v!2); RETURN }
  IF op = mc_call DO { writef(" F%n %n*n", v!0, v!1); RETURN }
  IF first!Operand_mode DO { wrch(' '); listoperand(first) }
  IF second!Operand_mode DO { wrch(','); listoperand(second) }
  newline()
}

LET listcharacter(ch) BE
{ LET plain, letters = "*n*c*t*p*b*e*"*'**", "nctpbe*"*'**"
  FOR i = 1 TO plain%0 IF plain%i = ch DO { writef("**%c", letters%i); RETURN }
  TEST ch < ' ' THEN writef("**x%x2", ch) ELSE wrch(ch)
}

LET listprint(format, register) BE
{ writes("//    PRF *"")
  FOR i = 1 TO format%0 DO listcharacter(format%i)
  writef("*",%c*n", registerletter(register))
}
