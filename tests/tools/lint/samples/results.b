GET "libhdr"

LET greet() BE writes("hello*n")
LET each : 0 BE greet() : ? BE RETURN
LET die(message) BE { writes(message); stop(20) }
LET bail(n) BE TEST n THEN die("a") ELSE FINISH
LET maybe(n) BE IF n DO die("a")

LET sign(n) = VALOF { IF n > 0 RESULTIS 1; IF n < 0 RESULTIS -1 }   //! missing-result
LET none(n) = VALOF writen(n)                                       //! missing-result
LET find(v) = VALOF FOR i = 1 TO 9 IF v!i RESULTIS i                //! missing-result
LET name(n) = VALOF SWITCHON n INTO { CASE 1: RESULTIS "one" }      //! missing-result: no DEFAULT
LET ended(n) = VALOF SWITCHON n INTO { CASE 1: ENDCASE; DEFAULT: RESULTIS 1 } //! missing-result
LET broken() = VALOF { IF rdch() RESULTIS 1; IF rdch() BREAK } REPEAT         //! missing-result
LET jumped(n) = VALOF { IF n GOTO out; RESULTIS 1; out: newline() } //! missing-result
LET early(n) = VALOF { IF n RETURN; RESULTIS 1 }                    //! missing-result: RETURN
LET inner(n) = 1 + VALOF IF n RESULTIS 2                            //! missing-result
LET nested(n) = VALOF { n := VALOF RESULTIS 1 }                     //! missing-result
LET matched(n) = VALOF MATCH (n) : 0 BE RESULTIS 1                  //! missing-result
LET hopeful(n) = VALOF { IF n RESULTIS 1; maybe(n) }                //! missing-result

LET relay() = greet()                           //! routine-result
LET mistakes(n) BE
{ LET x = greet()                               //! routine-result: 'greet' is a routine
  IF each(n) DO x := relay()                    //! routine-result: 'each'
  x := n -> 1, newline()                        //! routine-result: 'newline'
  writen(writef("%n", n))                       //! routine-result: 'writef'
  FOR i = 1 TO greet() DO x := VALOF RESULTIS greet()  //! routine-result //! routine-result
}

LET forever() = VALOF { IF rdch() RESULTIS 1 } REPEAT
LET whiletrue() = VALOF WHILE TRUE IF rdch() RESULTIS 1
LET untilfalse() = VALOF { IF rdch() RESULTIS 1 } REPEATUNTIL FALSE
LET counting(v) = VALOF FOR i = 0 IF v!i RESULTIS i
LET both(n) = VALOF TEST n THEN RESULTIS 1 ELSE RESULTIS 2
LET cases(n) = VALOF SWITCHON n INTO { CASE 1: CASE 2: RESULTIS 1; DEFAULT: die("no") }
LET masked(n) = VALOF SWITCHON n & 1 INTO { CASE 0: RESULTIS 5; CASE 1: RESULTIS 6 }
LET named(n) = VALOF { LET bit = n & 1; SWITCHON bit INTO { CASE 0: CASE 1: RESULTIS 6 } }
LET again() = VALOF { top: IF rdch() RESULTIS 1; GOTO top }
LET stops(n) = VALOF { IF n RESULTIS 1; bail(n) }
LET aborts(n) = VALOF { IF n RESULTIS 1; abort(999) }
LET quits(n) = VALOF { IF n RESULTIS 1; sys(Sys_quit, 1) }
LET leaps(n, p, l) = VALOF { IF n RESULTIS 1; longjump(p, l) }
LET all(n) = VALOF MATCH (n) : 0 BE RESULTIS 1 : m BE RESULTIS m
LET constant() = VALOF IF TRUE RESULTIS 1
LET checked(n) = n > 0 -> n, die("negative")
LET shout(n) = n -> greet(), newline()
LET act() = VALOF greet()
LET body(x) = VALOF greet()

LET idioms(n) BE
{ shout(n); act(); (greet())
  writen(checked(n)); createco(body, 100)
  TEST n THEN greet() ELSE greet()
  greet() REPEATWHILE rdch()
  UNLESS wrch('a') DO unrdch()
}
