// What the runtime says on standard error. The program may have replaced or damaged the library's
// output, so these do without it.

MANIFEST
{ Cause_none = 0; Cause_abort; Cause_stack; Cause_illegal; Cause_division; Cause_address; Cause_jump
  Cause_wild; Cause_level
  Global_highest = #xFFFF
  Char_delete = 127
}

STATIC { firstglobal = 0 }  // Where the program's global 0 is, which is not 0 if it is classic

// A message that cannot be written is dropped.
LET saybytes(a, count) BE
{ LET error = 0
  writefully(Standard_error, a, count, @error)
}

LET saychar(ch) BE saybytes(address(@ch), 1)

LET say(s) BE saybytes(address(s) + 1, s%0)

LET saynumber(n) BE
{ TEST ABS (n / 10) > 0 THEN saynumber(n / 10) ELSE IF n < 0 DO say("-")
  saychar('0' + ABS (n MOD 10))
}

LET saywith(before, n, after) BE { say(before); saynumber(n); say(after) }

// Says a file's name, with any control character spelt in hex.
LET sayname(name) BE FOR i = 1 TO name%0 DO
{ LET ch, digits = name%i, "0123456789abcdef"
  TEST ch < '*s' | ch = Char_delete
  THEN { say("\x"); saychar(digits%(1 + ch / 16)); saychar(digits%(1 + ch MOD 16)) }
  ELSE saychar(ch)
}

LET sayerror(error) BE SWITCHON error INTO
{ CASE Errno_io:         say("input/output error");      ENDCASE
  CASE Errno_descriptor: say("bad file descriptor");     ENDCASE
  CASE Errno_toolarge:   say("file too large");          ENDCASE
  CASE Errno_nospace:    say("no space left on device"); ENDCASE
  CASE Errno_quota:      say("disk quota exceeded");     ENDCASE
  DEFAULT:               saywith("errno ", -error, "")
}

LET saycause(cause, detail) BE SWITCHON cause INTO
{ CASE Cause_abort:    saywith("abort ", detail, "");                     ENDCASE
  CASE Cause_stack:    say("stack overflow; give more with --stack WORDS"); ENDCASE
  CASE Cause_illegal:  say("illegal instruction");                        ENDCASE
  CASE Cause_division: say("division by zero");                           ENDCASE
  CASE Cause_address:  saywith("address ", detail, " is outside memory"); ENDCASE
  CASE Cause_wild:     say("an address is far outside memory");           ENDCASE
  CASE Cause_level:    say("longjump to a level or label that is gone");  ENDCASE
  CASE Cause_jump:     TEST firstglobal <= detail - globword <= Global_highest
                       THEN saywith("global ", detail - globword - firstglobal,
                                    " is called but has not been set")
                       ELSE saywith("jump to ", detail, ", which is not code")
}

LET saydialect() BE IF firstglobal DO
  say("note: the program was compiled as classic BCPL, with the global numbers of that library*n")
