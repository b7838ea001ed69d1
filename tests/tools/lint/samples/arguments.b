GET "libhdr"
GET "std/vector"
GET "std/test"

GLOBAL { volume: ug; handler; varying }
STATIC { chosen = 0 }

LET area(width, height) = width * height
LET volume(a, b, c) = a * b * c
LET clamp(n, limit) = VALOF { IF n < 0 RESULTIS 0; RESULTIS n > limit -> limit, n }
LET twice(a, b) = 2 * area(a, b)
LET show(a, b) BE writef("%n %n*n", a, b)
LET pair(p, x, y) BE p!0, p!1 := x, y
LET gcd : a, 0 => a : a, b => gcd(b, a MOD b)
LET sum2 : a, b => a + b

LET mistakes(n) BE
{ LET alias = area
  area(n)                       //! argument-count: gives 'area' nothing for 'height'
  area()                        //! argument-count: nothing for 'width'
  area(1, 2, 3)                 //! argument-count: takes 2 arguments, but is given 3
  volume(1, 2)                  //! argument-count: nothing for 'c'
  clamp(n)                      //! argument-count: 'limit'
  twice(1)                      //! argument-count: 'b'
  show(1)                       //! argument-count: 'b'
  pair(n, 1)                    //! argument-count: 'y'
  gcd(n)                        //! argument-count: argument 2
  gcd(n, 1, 2)                  //! argument-count: takes 2
  sum2(n)                       //! argument-count: 'b'
  alias(1)                      //! argument-count: 'height'
  handler := volume
  handler(1)                    //! argument-count: 'b'
  writed(n)                     //! argument-count: the library has writed(n, width)
  getvec()                      //! argument-count: 'upb'
  newline(1)                    //! argument-count: takes no arguments
  writes("%n*n", n)             //! argument-count: takes 1 argument
  writef()                      //! argument-count: 'format'
  muldiv(1, 2)                  //! argument-count: 'divisor'
  callseg("x", 1, 2, 3, 4, 5)   //! argument-count: takes 5
  sys(Sys_delay)                //! argument-count: 'msecs'
  sys(Sys_flt, fl_pow, 2.0)     //! argument-count: 'y'
  vector_push(n)                //! argument-count: 'vector_push'
  check_equal(n)                //! argument-count: 'expected'
}

LET fail(format, a, b, c) BE { writef(format, a, b, c); newline() }
LET warn : format, a, b BE fail(format, a, b)
LET total(count, a) = VALOF { LET t = 0; FOR i = 0 TO count - 1 DO t +:= (@a)!i; RESULTIS t }
LET apply(op, a, b) = VALOF SWITCHON op INTO { CASE 1: RESULTIS -a; DEFAULT: RESULTIS a + b }
LET scale(mode, a, b) = mode = 0 -> a, a * b
LET choose(k, a, b) = MATCH (k) : 1 => a : ? => a + b
LET scratch(n, t) = VALOF { t := n * n; RESULTIS t + 1 }
LET node(p, op, a, b) BE p!0, p!1, p!2 := op, a, b
LET leaf(p, op, a, b) BE p!0, p!1, p!2 := op, a, b
LET relay(f, a, b) = f(a, b)
LET shapes : 1, r => r * r : 2, w, h => w * h : ? => 0
LET trace() BE RETURN

LET idioms(n) BE
{ fail("none"); fail("one %n", n); warn("none")
  total(1, 5); total(4, 1, 2, 3, 4)
  apply(1, n); scale(0, n); choose(1, n); scratch(n)
  node(n, 1); node(n, 2, n); leaf(n, 1)
  relay(n, 1); shapes(1, n)
  trace("a"); trace("b", n)
  varying := area; varying := volume; varying(1)
  level(); cowait(); callco(n); initco(area, 100); sys(Sys_cputime); check(n)
  IF n DO stop(0)
}

LET start() BE { mistakes(1); idioms(1) }
