GET "libhdr"

MANIFEST { Count = 3; FLT Three = 3; Pi = 3.14159; Zero = 0 }
STATIC { FLT level2 = 0; tally = 0 }
GLOBAL { FLT scale: ug }

LET half(FLT x) = x / 2
LET FLT scale(FLT x, n) = x
LET norm : FLT x, FLT y => x * x + y * y
LET seven() = 7
LET FLT one() = VALOF RESULTIS 1          //! integer-for-float: write 1.0
LET FLT mean(FLT sum, n) = sum / n        //! integer-for-float: it is given an integer here
LET untagged(x) = x #* x

LET mistakes(p) BE
{ LET FLT x = 1.5
  LET n = 4
  half(3)                                 //! integer-for-float: 'half' takes a float as 'x'
  half(-3)                                //! integer-for-float
  half(Count)                             //! integer-for-float
  half(n)                                 //! integer-for-float: FLOAT makes a float of it
  half(2 * p)                             //! integer-for-float
  half(FIX x)                             //! integer-for-float
  half(readn())                           //! integer-for-float
  half(seven())                           //! integer-for-float
  half(p -> 1, Zero)                      //! integer-for-float
  scale(1, 1)                             //! integer-for-float
  norm(1.0, 2)                            //! integer-for-float: 'y'
  untagged(2.0); untagged(2)              //! integer-for-float: 'untagged'
  writeflt(2, 8, 2)                       //! integer-for-float
  sys(Sys_flt, fl_sqrt, 2)                //! integer-for-float
  x := n                                  //! integer-for-float
  x := x * Count                          //! integer-for-float
  x +:= n                                 //! integer-for-float
  tally +:= 1; level2 := tally            //! integer-for-float
  IF x < n DO mean(x, n)                  //! integer-for-float
  FOR i = 1 TO p DO x := x + i            //! integer-for-float
  p := FIX n                              //! integer-for-float
}

LET idioms(p, q) BE
{ LET FLT x = 3
  LET y, z, n = 2.5, 0, 4
  z := y #* y
  half(0); half(#x3F800000); half(3.0); half(-1.5); half(Three); half(Pi); half(FLOAT n); half(x + 1)
  half(y); half(z); half(p); half(p!1); half(q()); half(p -> 1.5, 2); half(one()); half(Zero)
  x := 2 * x + 1 / 3; x := p -> 1, 2; x := y; x := p!n; x := p + q; x := ?
  IF x > 1 DO x := sys(Sys_flt, fl_ldexp, x, n)
  x := MATCH (n) : 1 => 2 : ? => 3
}
