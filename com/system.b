// system: say whether this is Cintsys or Cintpos.

GET "libhdr"

LET start() = VALOF
{ writef("The current system is %s*n", rootnode!rtn_tasktab -> "Cintpos", "Cintsys")
  RESULTIS return_ok
}
