// time: the time of day.

GET "headers/files.h"
GET "headers/clock.h"

LET command() = VALOF
{ arguments("TO/K,MSECS/S")
  openoutput(argv!0)
  writetime(now(), argv!1)
  newline()
  RESULTIS return_ok
}
