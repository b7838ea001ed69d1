// hex-bin: pairs of hex digits as the bytes that they stand for.

GET "headers/hex.h"

LET command() = VALOF
{ openfiles("FROM/A,TO/K,-D/S")
  decodehex(argv!0, 1)
  RESULTIS return_ok
}
