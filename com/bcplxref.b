// bcplxref: list the names in a BCPL source with the lines that they are on. A letter marks a
// declaration: Variable, Procedure, Label, Global, Manifest, Static, or F for a loop's variable.
// A star marks a name that appears only once. Headers are not read.

GET "lib/files.b"
GET "lib/words.b"
GET "lib/sorting.b"

MANIFEST
{ Arg_pattern = 2; Per_line = 8
  Token_text = 0; Token_line; Token_isname; Token_letter; Token_upb = Token_letter
}

STATIC { tokens = 0; caseless = FALSE }

// Case does not matter in a source whose first word is a reserved one in lower case.
LET iskeyword(word) = VALOF
{ UNLESS isreserved(word) RESULTIS FALSE
  IF size(tokens) = 1 DO caseless := ~iscapitals(word)
  RESULTIS caseless | iscapitals(word)
}

LET addtoken(kind, piece, line) BE
{ LET token = claim(Token_upb)
  push(tokens, token)
  token!Token_text, token!Token_line, token!Token_letter := stringof(piece), line, ' '
  token!Token_isname := kind = Piece_name & ~iskeyword(token!Token_text) -> TRUE, FALSE
}

LET readtokens() BE
{ LET piece, line = newlist(), 1
  tokens, caseless := newlist(), FALSE
  beginpieces()
  { LET kind = readpiece(piece)
    IF kind = Piece_end RETURN
    UNLESS kind = Piece_comment | item(piece, 0) <= ' ' DO addtoken(kind, piece, line)
    FOR i = 0 TO size(piece) - 1 IF item(piece, i) = '*n' DO line := line + 1
  } REPEAT
}

LET isname(i) = i < size(tokens) -> item(tokens, i)!Token_isname, FALSE

LET is(i, text) =
  i < size(tokens) & ~isname(i) -> compstring(item(tokens, i)!Token_text, text) = 0, FALSE

LET lineat(i) = item(tokens, i)!Token_line

LET declare(i, letter) BE IF isname(i) DO item(tokens, i)!Token_letter := letter

// Each of these marks what follows a keyword, and gives the place of the last token it took.
LET markdefinition(i) = VALOF
{ IF is(i + 1, "(") DO { declare(i, 'P'); i := i + 2 }
  WHILE isname(i) | is(i, ",") | is(i, "FLT") DO { declare(i, 'V'); i := i + 1 }
  RESULTIS i - 1
}

LET closes(i) = i >= size(tokens) | is(i, "}") -> TRUE,
                item(tokens, i)!Token_text%1 = '$' & item(tokens, i)!Token_text%2 = ')'

LET marklist(i, letter) = VALOF
{ LET first = i + 1
  UNTIL closes(i) DO
  { IF i = first | is(i - 1, ";") | is(i - 1, "FLT") | lineat(i) > lineat(i - 1) DO
      declare(i, letter)
    i := i + 1
  }
  RESULTIS i
}

LET skipcase(i) = VALOF
{ UNTIL i >= size(tokens) | is(i, ":") DO i := i + 1
  RESULTIS i
}

LET markfrom(i) = VALOF
{ IF is(i, "LET") | is(i, "AND") RESULTIS markdefinition(i + 1)
  IF is(i, "GLOBAL") RESULTIS marklist(i + 1, 'G')
  IF is(i, "MANIFEST") RESULTIS marklist(i + 1, 'M')
  IF is(i, "STATIC") RESULTIS marklist(i + 1, 'S')
  IF is(i, "CASE") | is(i, "SLCT") RESULTIS is(i, "CASE") -> skipcase(i), skipcase(i) + 1
  IF is(i, "FOR") DO declare(i + 1, 'F')
  IF is(i + 1, ":") DO declare(i, 'L')
  RESULTIS i
}

// Whether the name from n on fits the pattern from p on. A star fits any run of characters.
LET fits(name, n, pattern, p) = VALOF
{ IF p > pattern%0 RESULTIS n > name%0
  IF pattern%p = '**' DO
  { FOR rest = n TO name%0 + 1 IF fits(name, rest, pattern, p + 1) RESULTIS TRUE
    RESULTIS FALSE
  }
  RESULTIS n <= name%0 & compch(name%n, pattern%p) = 0 -> fits(name, n + 1, pattern, p + 1), FALSE
}

LET byname(a, b) = VALOF
{ LET order = compstring(a!Token_text, b!Token_text)
  RESULTIS order | caseless -> order, comparestrings(a!Token_text, b!Token_text)
}

LET selectednames(pattern) = VALOF
{ LET names = newlist()
  FOR i = 0 TO size(tokens) - 1 DO
    IF isname(i) & fits(item(tokens, i)!Token_text, 1, pattern, 1) DO push(names, item(tokens, i))
  sort(names, byname)
  RESULTIS names
}

LET writename(uses, count) BE
{ writef("%c %12t", count = 1 -> '**', ' ', uses!0!Token_text)
  FOR i = 0 TO count - 1 DO
  { IF i > 0 & i MOD Per_line = 0 DO writef("*n%14t", "")
    writef(" %i5%c", uses!i!Token_line, uses!i!Token_letter)
  }
  newline()
}

LET writenames(names) BE
{ LET first = 0
  FOR i = 1 TO size(names) IF i = size(names) | byname(item(names, first), item(names, i)) DO
  { writename(names!List_items + first, i - first)
    first := i
  }
}

LET command() = VALOF
{ LET i = 0
  openfiles("FROM/A,TO/K,PAT/K")
  readtokens()
  WHILE i < size(tokens) DO i := markfrom(i) + 1
  writenames(selectednames(argv!Arg_pattern -> argv!Arg_pattern, "**"))
  RESULTIS return_ok
}
