// lab: a place in a script for skip to go to.

GET "headers/command.h"

LET command() = VALOF
{ arguments("LABEL/A")
  RESULTIS return_ok
}
