// fail: end with a return code and a reason. A script goes on.

GET "headers/command.h"

LET command() BE
{ arguments("RC/N,REASON/N")
  leave(numberor(argv!0, return_ok), numberor(argv!1, 0))
}
