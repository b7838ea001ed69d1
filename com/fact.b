// fact: the first few factorials.

GET "libhdr"

LET factorial(n) = n > 1 -> n * factorial(n - 1), 1

LET start() = VALOF
{ FOR n = 1 TO 5 DO writef("fact(%n) = %i4*n", n, factorial(n))
  RESULTIS 0
}
