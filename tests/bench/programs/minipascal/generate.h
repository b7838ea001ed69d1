// From the tree to instructions of an operator, a register and an operand. A routine's number
// is its label.

MANIFEST
{ I_op = 0; I_register; I_operand; I_size

  I_none = 0; I_label; I_jump; I_jlt; I_jge; I_jeq; I_jne; I_jgt; I_jle; I_call
  I_constant; I_addconstant; I_shift; I_load; I_store; I_loadglobal; I_storeglobal; I_loadindexed
  I_storeindexed; I_add; I_subtract; I_multiply; I_divide; I_negate; I_compare; I_enter; I_return
}

STATIC { code = 0; codeend = 0; labels = 0 }

LET begincode() BE codeend, labels := code, routines

LET emit(op, register, operand) BE TEST codeend + I_size > code + Code_upb
THEN report()
ELSE { codeend!I_op, codeend!I_register, codeend!I_operand := op, register, operand
       codeend := codeend + I_size
     }

LET newlabel() = VALOF { labels := labels + 1; RESULTIS labels - 1 }

LET place(label) BE emit(I_label, 0, label)

// Conditional jumps come in pairs of opposites.
LET opposite(jump) = I_jlt + (jump - I_jlt XOR 1)

LET registersfor(tree) = VALOF SWITCHON tree!Op INTO
{ CASE T_number: CASE N_global: CASE N_local: RESULTIS 1
  CASE N_negate:                              RESULTIS registersfor(tree!Left)
  CASE N_index: CASE N_call:                  RESULTIS registersfor(tree!Right)
  DEFAULT:
  { LET a, b = registersfor(tree!Left), registersfor(tree!Right)
    RESULTIS a = b -> a + 1, a > b -> a, b
  }
}

LET logarithm(tree) = VALOF
{ IF tree!Op = T_number FOR bits = 1 TO 12 IF tree!Left = 1 << bits RESULTIS bits
  RESULTIS 0
}

LET evaluate(tree, r) BE SWITCHON tree!Op INTO
{ CASE T_number: emit(I_constant, r, tree!Left); RETURN
  CASE N_local:  emit(I_load, r, tree!Left); RETURN
  CASE N_global: emit(I_loadglobal, r, tree!Left); RETURN
  CASE N_negate: evaluate(tree!Left, r); emit(I_negate, r, 0); RETURN
  CASE N_index:  evaluate(tree!Right, r); emit(I_loadindexed, r, tree!Left!Left); RETURN
  CASE N_call:   evaluate(tree!Right, r); emit(I_call, r, tree!Left!Left); RETURN
  CASE '-':      dyadic(I_subtract, tree, r); RETURN
  CASE T_div:    dyadic(I_divide, tree, r); RETURN
  CASE '+':      dyadic(I_add, tree, r); RETURN
  DEFAULT:       TEST logarithm(tree!Right)
                 THEN { evaluate(tree!Left, r); emit(I_shift, r, logarithm(tree!Right)) }
                 ELSE dyadic(I_multiply, tree, r)
}

// The side that needs more registers goes first, if the order does not matter.
AND dyadic(op, tree, r) BE
{ LET swap = (op = I_add | op = I_multiply) & registersfor(tree!Right) > registersfor(tree!Left)
  evaluate(swap -> tree!Right, tree!Left, r)
  evaluate(swap -> tree!Left, tree!Right, r + 1)
  emit(op, r, r + 1)
}

LET jumpfor(op) = op = '<' -> I_jlt, op = '=' -> I_jeq, op = '>' -> I_jgt, op = T_ne -> I_jne, I_jle

LET jumpif(tree, sense, label) BE SWITCHON tree!Op INTO
{ CASE T_not: jumpif(tree!Left, ~sense, label); RETURN
  CASE T_and: CASE T_or:
  { LET past, decisive = newlabel(), tree!Op = T_or
    jumpif(tree!Left, decisive, sense = decisive -> label, past)
    jumpif(tree!Right, sense, label)
    place(past)
    RETURN
  }
  DEFAULT: dyadic(I_compare, tree, 0)
           emit(sense -> jumpfor(tree!Op), opposite(jumpfor(tree!Op)), 0, label)
}

LET assign(target, tree) BE
{ evaluate(tree, 0)
  TEST target!Op = N_index
  THEN { evaluate(target!Right, 1); emit(I_storeindexed, 0, target!Left!Left) }
  ELSE emit(target!Op = N_local -> I_store, I_storeglobal, 0, target!Left)
}

LET generate(tree) BE IF tree SWITCHON tree!Op INTO
{ CASE T_becomes:  assign(tree!Left, tree!Right); RETURN
  CASE N_sequence: generate(tree!Left); generate(tree!Right); RETURN
  CASE T_if:       choice(tree, newlabel(), newlabel()); RETURN
  CASE T_while:    loop(tree!Left, tree!Right, newlabel(), newlabel()); RETURN
  CASE T_for:      counting(tree!Left!Left, tree); RETURN
  CASE T_repeat:
  { LET again = newlabel()
    place(again); generate(tree!Right); jumpif(tree!Left, FALSE, again)
  }
}

AND choice(tree, otherwise, past) BE
{ jumpif(tree!Left, FALSE, otherwise); generate(tree!Right); emit(I_jump, 0, past)
  place(otherwise); generate(tree!Third); place(past)
}

AND loop(test, body, again, past) BE
{ place(again); jumpif(test, FALSE, past); generate(body); emit(I_jump, 0, again); place(past)
}

AND counting(variable, tree) BE
{ LET step = node(T_becomes, variable, node('+', variable, node(T_number, 1)))
  generate(tree!Left)
  generate(node(T_while, node(T_le, variable, tree!Right), node(N_sequence, tree!Third, step)))
}

LET generateroutines(list) BE FOR number = 0 TO routines - 1 DO
{ place(number); emit(I_enter, 0, list!Left); generate(list!Right); emit(I_return, 0, 0)
  list := list!Third
}
