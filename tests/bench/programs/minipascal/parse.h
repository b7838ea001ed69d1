// From tokens to a tree whose names are bound, types checked and constants folded.

MANIFEST
{ Op = 0; Left; Right; Third; Node_size
  N_global = 300; N_local; N_array; N_routine; N_index; N_call; N_negate; N_sequence
}

STATIC { globals = 0; locals = 0; routines = 0 }

LET node(op, a, b, c) = new(Node_size, op, a, b, c)

LET isboolean(tree) = VALOF SWITCHON tree!Op INTO
{ CASE '<': CASE '=': CASE '>': CASE T_ne: CASE T_le: CASE T_and: CASE T_or: CASE T_not:
           RESULTIS TRUE
  DEFAULT: RESULTIS FALSE
}

LET typed(tree, boolean) = VALOF
{ UNLESS isboolean(tree) = boolean DO report()
  RESULTIS tree
}

LET isconstant(tree, n) = tree!Op = T_number & tree!Left = n

LET folded(op, a, b) = VALOF
{ IF a!Op = T_number & b!Op = T_number SWITCHON op INTO
  { CASE '+':   RESULTIS node(T_number, a!Left + b!Left)
    CASE '-':   RESULTIS node(T_number, a!Left - b!Left)
    CASE '**':  RESULTIS node(T_number, a!Left * b!Left)
    CASE T_div: IF b!Left > 0 RESULTIS node(T_number, a!Left / b!Left)
  }
  IF (op = '+' | op = '**') & a!Op = T_number & b!Op ~= T_number RESULTIS folded(op, b, a)
  IF (op = '+' | op = '-') & isconstant(b, 0) RESULTIS a
  IF (op = '**' | op = T_div) & isconstant(b, 1) RESULTIS a
  RESULTIS node(op, a, b)
}

LET strength(op) = VALOF SWITCHON op INTO
{ CASE '**': CASE T_div: CASE T_and:                  RESULTIS 3
  CASE '+': CASE '-': CASE T_or:                      RESULTIS 2
  CASE '<': CASE '=': CASE '>': CASE T_ne: CASE T_le: RESULTIS 1
  DEFAULT:                                            RESULTIS 0
}

LET bracketed(closer) = VALOF
{ LET tree = expression(0)
  expect(closer)
  RESULTIS tree
}

AND reference() = VALOF
{ LET meaning = token = T_name -> value!Name_meaning, 0
  advance()
  UNLESS meaning DO { report(); RESULTIS node(T_number, 0) }
  IF meaning!Op = N_array DO { expect('['); RESULTIS node(N_index, meaning, bracketed(']')) }
  IF meaning!Op = N_routine DO { expect('('); RESULTIS node(N_call, meaning, bracketed(')')) }
  RESULTIS meaning
}

AND factor() = VALOF
{ LET number = value
  IF accept(T_number) RESULTIS node(T_number, number)
  IF accept('(') RESULTIS bracketed(')')
  IF accept('-') RESULTIS node(N_negate, typed(factor(), FALSE))
  IF accept(T_not) RESULTIS node(T_not, typed(factor(), TRUE))
  RESULTIS reference()
}

AND expression(weakest) = VALOF
{ LET tree = factor()
  WHILE strength(token) > weakest DO
  { LET op = token
    LET logical = op = T_and | op = T_or
    advance()
    tree := folded(op, typed(tree, logical), typed(expression(strength(op)), logical))
  }
  RESULTIS tree
}

LET condition() = typed(expression(0), TRUE)

LET assignment() = VALOF
{ LET target = reference()
  expect(T_becomes)
  RESULTIS node(T_becomes, target, typed(expression(0), FALSE))
}

LET statement() = VALOF
{ LET op, first, second = token, 0, 0
  IF op = T_name RESULTIS assignment()
  advance()
  SWITCHON op INTO
  { CASE T_begin:  first := sequence(); expect(T_end); RESULTIS first
    CASE T_if:     first := condition(); expect(T_then); second := statement()
                   RESULTIS node(op, first, second, accept(T_else) -> statement(), 0)
    CASE T_while:  first := condition(); expect(T_do); RESULTIS node(op, first, statement())
    CASE T_repeat: first := sequence(); expect(T_until); RESULTIS node(op, condition(), first)
    CASE T_for:    first := assignment(); expect(T_to); second := bracketed(T_do)
                   RESULTIS node(op, first, second, statement())
    DEFAULT:       report(); RESULTIS 0
  }
}

AND sequence() = VALOF
{ LET first = statement()
  RESULTIS accept(';') -> node(N_sequence, first, sequence()), first
}

LET declare(op, number) = VALOF
{ LET meaning = node(op, number)
  TEST token = T_name THEN value!Name_meaning := meaning ELSE report()
  advance()
  RESULTIS meaning
}

LET variables(op, counter) BE WHILE accept(T_var) DO
{ LET meaning = declare(op, !counter)
  !counter := !counter + 1
  IF accept('[') DO meaning!Op, !counter := N_array, !counter + bracketed(']')!Left
  expect(';')
}

// A list of each routine's frame size and body.
LET parseroutines() = VALOF
{ LET body, frame = 0, 0
  UNLESS accept(T_function) RESULTIS 0
  declare(N_routine, routines)
  expect('('); declare(N_local, 0); expect(')'); expect(';')
  routines, locals := routines + 1, 1
  variables(N_local, @locals)
  body := statement()
  frame := locals
  expect(';')
  RESULTIS node(T_function, frame, body, parseroutines())
}

LET parseprogram() = VALOF
{ LET tree = 0
  globals, routines := 0, 0
  variables(N_global, @globals)
  tree := parseroutines()
  expect(T_eof)
  RESULTIS tree
}
