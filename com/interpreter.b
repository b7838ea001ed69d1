// interpreter: choose the fast interpreter, as by default, or the slow one.

GET "headers/interpreter.h"

LET command() = VALOF
{ arguments("FAST/S,SLOW/S")
  RESULTIS choose(argv!1 & ~argv!0)
}
