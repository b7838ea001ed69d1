// input: copy the lines that follow to a file, up to one that is /* or the TERM string.

GET "headers/files.h"
GET "headers/lists.h"
GET "headers/script.h"

// FALSE at the end of the input.
LET readline(text) = VALOF
{ LET ch = rdch()
  text!List_count := 0
  UNTIL ch = '*n' | ch < 0 DO { push(text, ch); ch := rdch() }
  RESULTIS ch = '*n' | size(text) > 0
}

LET isterminator(text, string) = VALOF
{ UNLESS size(text) = string%0 RESULTIS FALSE
  FOR i = 1 TO string%0 IF compch(item(text, i - 1), string%i) RESULTIS FALSE
  RESULTIS TRUE
}

LET command() = VALOF
{ LET text = newlist()
  arguments("TO/A,TERM/K")
  skipline()
  openoutput(argv!0)
  WHILE readline(text) & ~isterminator(text, argv!1 -> argv!1, "/**") DO
  { writetext(text)
    newline()
  }
  RESULTIS return_ok
}
