// date: the day of the week and the date.

GET "headers/files.h"
GET "headers/clock.h"

LET command() = VALOF
{ arguments("TO/K")
  openoutput(argv!0)
  writedate(now())
  newline()
  RESULTIS return_ok
}
