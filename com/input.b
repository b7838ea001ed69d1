// input: copy the lines that follow to a file, up to one that is /* or the TERM string.

GET "headers/files.h"
GET "headers/lists.h"
GET "headers/script.h"
GET "headers/terminator.h"

// FALSE at the end of the input.
LET readline(text) = VALOF
{ LET ch = rdch()
  text!List_count := 0
  UNTIL ch = '*n' | ch < 0 DO { push(text, ch); ch := rdch() }
  RESULTIS ch = '*n' | size(text) > 0
}

LET command() = VALOF
{ LET text = newlist()
  arguments(inputkeys())
  skipline()
  openoutput(argv!0)
  WHILE readline(text) & ~isterminator(text, 0, size(text), terminatorin(argv)) DO
  { writetext(text)
    newline()
  }
  RESULTIS return_ok
}
