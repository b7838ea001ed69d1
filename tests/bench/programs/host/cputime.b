// cputime: asks for the time again and again, as a program with a deadline does.

GET "libhdr"

MANIFEST { Questions = 2_000_000 }

LET start() = VALOF
{ LET last, backwards = sys(Sys_cputime), 0
  FOR n = 1 TO Questions DO
  { LET now = sys(Sys_cputime)
    IF now < last DO backwards := backwards + 1
    last := now
  }
  writef("the clock went back %n times*n", backwards)
  RESULTIS 0
}
