// why: explain the return code and the reason that the last command left.

GET "libhdr"

LET meaning(reason) = VALOF SWITCHON reason INTO
{ CASE 0:   RESULTIS "No reason given"
  CASE 100: RESULTIS "A file could not be opened"
  CASE 101: RESULTIS "There is no such task or device"
  CASE 103: RESULTIS "There was not enough store"
  CASE 120: RESULTIS "The arguments did not suit the command"
  DEFAULT:  RESULTIS "Unknown reason"
}

LET start() = VALOF
{ TEST cli_returncode
  THEN writef("The last command had return code: %n for reason: %n*n*n%s*n",
              cli_returncode, cli_result2, meaning(cli_result2))
  ELSE writes("The last command completed successfully*n")
  RESULTIS return_ok
}
