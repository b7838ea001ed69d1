// Reads a letter for an operation and two numbers, a line each, and prints the outcome.
GET "libhdr"
MANIFEST { ArithGlobs = 350; numupb = 14; upb = 10 }
GET "arith.h"
GET "arith.b"

LET readnumber(a) = VALOF
{ LET line = VEC 64
  LET ch = rdch()
  line%0 := 0
  UNTIL ch = '*n' DO { line%0 := line%0 + 1; line%(line%0) := ch; ch := rdch() }
  RESULTIS str2num(line, a, upb)
}

LET obey(op, a, b) = VALOF SWITCHON op INTO
{ CASE '+': RESULTIS add(a, upb, b, upb, a, upb)
  CASE '-': RESULTIS sub(a, upb, b, upb, a, upb)
  CASE '**': RESULTIS mul(a, upb, b, upb, a, upb)
  CASE '/': RESULTIS div(a, upb, b, upb, a, upb)
  CASE 'q': RESULTIS sqrt(a, upb, a, upb)
  CASE '^': RESULTIS exptok(integerpart(b, upb), a, upb, a, upb)
  CASE 'k': RESULTIS divbyk(integerpart(b, upb), a, upb)
  CASE 'c': RESULTIS settok(numcmp(a, upb, b, upb), a, upb)
  CASE 'r': roundtoint(a, upb); RESULTIS TRUE
  CASE 'n': { LET v = VEC 2
              LET zero = VEC upb
              setzero(zero, upb)
              v!0, v!1, v!2 := a, b, zero
              RESULTIS normalize(v, upb)
            }
}

LET start() = VALOF
{ LET a = VEC upb
  LET b = VEC upb
  LET op = rdch()
  UNTIL op = endstreamch DO
  { LET fine = readnumber(a)
    fine := readnumber(b) & fine
    IF fine DO fine := obey(op, a, b)
    writef("%n %n ", fine, checknum(a, upb)); prnum(a, upb)
    op := rdch()
  }
  RESULTIS 0
}
