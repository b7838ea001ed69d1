// Reads calls of MC's routines, each a global number and six arguments, until a 0. It then calls
// function 1, and prints the result and the words that the code may have changed.
GET "libhdr"
GET "mc.h"

MANIFEST { Area = 3_000_000; Area_words = 16 }  // It lies in store that nothing has taken.

LET start() = VALOF
{ LET v = VEC 6
  globin(loadseg("mcarm"))
  mcSelect(mcInit(3, 100, 0))
  { FOR i = 0 TO 6 DO v!i := readn()
    UNLESS v!0 BREAK
    ((@globsize)!(v!0))(v!1, v!2, v!3, v!4, v!5, v!6)
  } REPEAT
  writen(mcCall(1, 11, -22, 33))
  FOR i = 0 TO Area_words - 1 DO writef(" %n", Area!i)
  RESULTIS 0
}
