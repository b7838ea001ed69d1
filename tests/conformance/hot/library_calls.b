// pow gives the same answers before and after the loop is hot.
GET "libhdr"
LET start() = VALOF
{ LET last = 0
  FOR round = 1 TO 150 DO
  { LET square, root, inverse = 0, 0, 0
    FOR i = 1 TO 20000 DO
    { LET x = FLOAT i #/ 100.0
      square  := square + sys(Sys_flt, fl_pow, x, 2.0)
      root    := root + sys(Sys_flt, fl_pow, x, 0.5)
      inverse := inverse + sys(Sys_flt, fl_pow, x, -1.0)
    }
    IF round > 1 & square + root + inverse ~= last DO writes("changed*n")
    last := square + root + inverse
  }
  writes("done*n")
  RESULTIS 0
}
