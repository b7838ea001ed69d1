// dat: the date and the time.

GET "headers/files.h"
GET "headers/clock.h"

LET command() = VALOF
{ LET stamp = now()
  arguments("TO/K,MSECS/S")
  openoutput(argv!0)
  writedate(stamp)
  writetime(stamp, argv!1)
  newline()
  RESULTIS return_ok
}
