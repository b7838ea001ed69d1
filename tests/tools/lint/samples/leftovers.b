// rules: all
GET "libhdr"

MANIFEST { Used = 1; Spare = 2; Debug = FALSE }   //! unused: the manifest constant 'Spare'
STATIC { counter = 0 }                            //! unused: is set, but never read
GLOBAL { idle: ug; busy }                         //! unused: the global 'idle'

LET lonely(n) = n -> lonely(n - 1), 0             //! unused: the function 'lonely'
LET first(a, b) = a                               //! unused: the parameter 'b'
LET nth(n, a, b, c) = (@a)!n
LET callback(ignored) = 0
LET die() BE stop(1)

LET paths(n) BE
{ IF n = 1 DO { RETURN; writen(1); writen(2) }    //! unreachable
  IF n = 2 DO { die(); writen(1) }                //! unreachable
  IF n = 3 DO { newline() REPEAT; writen(1) }     //! unreachable
  IF n = 4 DO { WHILE TRUE DO newline(); writen(1) }  //! unreachable
  IF n = 5 DO { GOTO on; writen(1); on: writen(2) }   //! unreachable
  SWITCHON n INTO { writen(0); CASE 1: ENDCASE }  //! unreachable
  SWITCHON n INTO { CASE 1: RETURN; ENDCASE; CASE 2: { newline() } REPEATWHILE n }
  IF Debug DO writen(n)
  IF n = 6 DO { abort(1000); writen(n) }
}

LET start() = VALOF
{ LET spare, x = 0, Used                          //! unused: the variable 'spare'
  LET v = VEC 3                                   //! unused: the vector 'v'
  counter, busy := 1, 2
  FOR i = 1 TO busy DO paths(first(x, nth(0, callback)))
here: stop(0)                                     //! unused: the label 'here'
  RESULTIS 0
}
