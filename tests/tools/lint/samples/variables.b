GET "libhdr"

LET fill(p) BE !p := 7

LET mistakes(n, v) BE
{ { LET x = ?; writen(x) }                                  //! unset-variable: 'x' is read
  { LET x = ?; x +:= 1 }                                    //! unset-variable
  { LET x, y = 1, ?; v!y := x }                             //! unset-variable: 'y'
  { LET p = ?; p!0 := 1 }                                   //! unset-variable
  { LET t = ?; FOR i = 1 TO n DO t := t + i }               //! unset-variable
  { LET t = ?; WHILE rdch() > 0 DO t := t + 1 }             //! unset-variable
  { LET ch = ?; UNTIL ch = '*n' DO ch := rdch() }           //! unset-variable
  { LET x = ?; IF n DO x := 1; writen(x) }                  //! unset-variable: can be read
  { LET x = ?; TEST n THEN x := 1 ELSE writen(x) }          //! unset-variable
  { LET x = ?; SWITCHON n INTO { CASE 1: x := 1; ENDCASE; DEFAULT: }; writen(x) } //! unset-variable
  { LET x = ?; IF n GOTO out; x := 1; out: writen(x) }      //! unset-variable
  { LET x = ?; writen(x); fill(@x) }                        //! unset-variable
  { LET x = ?; LET y = ?; fill(@y); writen(x) }             //! unset-variable
  { LET x = ?; MATCH (n) : 0 BE x := 1 : ? BE newline() . ; writen(x) }  //! unset-variable
  { LET n = n + 1; writen(n) }                              //! unset-variable: within its own LET
  FOR i = 1 TO n DO { LET x = ?; IF i > 1 DO writen(x); x := i }         //! unset-variable
}

LET idioms(n, v) BE
{ { LET x = ?; fill(@x); writen(x) }
  { LET a, b = ?, ?; datstamp(@a); writen(b) }
  { LET a, b = 1, a + 1; writen(b) }
  { LET x = ?; TEST n THEN x := 1 ELSE x := 2; writen(x) }
  { LET x = ?; TEST n THEN x := 1 ELSE stop(1); writen(x) }
  { LET x = ?; IF n DO x := 1; IF n DO writen(x) }
  { LET x = ?; FOR i = 1 TO n DO x := i; writen(x) }
  { LET x = ?; WHILE rdch() > 0 DO x := 1; writen(x) }
  { LET last = ?; FOR i = 1 TO n DO { IF i > 1 DO writen(last); last := i } }
  { LET best = ?; FOR i = 1 TO n IF i = 1 | v!i > best DO best := v!i; writen(best) }
  { LET ch = ?; ch := rdch() REPEATUNTIL ch = '*n' }
  { LET x = ?; WHILE VALOF { x := rdch(); RESULTIS x } DO writen(x) }
  { LET x = ?; IF n & VALOF { x := 1; RESULTIS n } DO writen(x) }
  { LET x = ?; SWITCHON n INTO { CASE 1: x := 1; ENDCASE; DEFAULT: x := 2 }; writen(x) }
  { LET x = ?; IF TRUE DO x := 1; writen(x) }
  { LET x = ?; v!0 := rescue; x := 1; fill(v); GOTO done; rescue: writen(x); done: }
}
