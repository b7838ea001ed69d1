// Tokens, and the table in which each name is held once.

MANIFEST
{ T_eof = 256; T_name; T_number; T_becomes; T_ne; T_le
  T_and; T_begin; T_div; T_do; T_else; T_end; T_for; T_function; T_if; T_not; T_or; T_repeat
  T_then; T_to; T_until; T_var; T_while

  Name_link = 0; Name_token; Name_meaning; Name_text
  Buckets = 64; Word_upb = 63 / bytesperword
}

STATIC { buckets = 0; at = 0; token = 0; value = 0 }

LET report() BE errors := errors + 1

LET hashof(word) = VALOF
{ LET hash = 0
  FOR i = 1 TO word%0 DO hash := hash * 31 + word%i
  RESULTIS hash & (Buckets - 1)
}

LET intern(word) = VALOF
{ LET bucket = buckets + hashof(word)
  LET name = !bucket
  WHILE name & compstring(name + Name_text, word) DO name := name!Name_link
  IF name RESULTIS name
  !bucket := new(Name_text + word%0 / bytesperword + 1, !bucket, T_name, 0, 0)
  copystring(word, !bucket + Name_text)
  RESULTIS !bucket
}

LET peek() = at < sourcesize -> source%at, T_eof

LET isdigit(ch) = '0' <= ch <= '9'

LET isletter(ch) = 'a' <= ch <= 'z'

LET scanname() = VALOF
{ LET word = VEC Word_upb
  word%0 := 0
  WHILE isletter(peek()) | isdigit(peek()) DO
  { word%0 := word%0 + 1
    word%(word%0) := peek()
    at := at + 1
  }
  value := intern(word)
  RESULTIS value!Name_token
}

LET scannumber() = VALOF
{ value := 0
  WHILE isdigit(peek()) DO { value := 10 * value + peek() - '0'; at := at + 1 }
  RESULTIS T_number
}

LET followedby(ch) = VALOF
{ UNLESS peek() = ch RESULTIS FALSE
  at := at + 1
  RESULTIS TRUE
}

LET scantoken() = VALOF
{ LET ch = peek()
  IF isletter(ch) RESULTIS scanname()
  IF isdigit(ch) RESULTIS scannumber()
  at := at + 1
  SWITCHON ch INTO
  { CASE ' ': CASE '*n': LOOP
    CASE '{': UNTIL followedby('}') | peek() = T_eof DO at := at + 1
              LOOP
    CASE ':': RESULTIS followedby('=') -> T_becomes, ch
    CASE '<': RESULTIS followedby('>') -> T_ne, followedby('=') -> T_le, ch
    DEFAULT:  RESULTIS ch
  }
} REPEAT

LET advance() BE token := scantoken()

LET accept(wanted) = VALOF
{ UNLESS token = wanted RESULTIS FALSE
  advance()
  RESULTIS TRUE
}

LET expect(wanted) BE UNLESS accept(wanted) DO { report(); advance() }

LET beginscan() BE
{ LET word = VEC Word_upb
  LET place = 1
  buckets := new(Buckets, 0, 0, 0, 0)
  FOR reserved = T_and TO T_while DO
  { place := splitname(word, ' ', "and begin div do else end for function if not or repeat *
                                  *then to until var while", place)
    intern(word)!Name_token := reserved
  }
  at := 0
  advance()
}
