// hello: the first program.

GET "libhdr"

LET start() = VALOF
{ writes("Hello, World!*n")
  RESULTIS 0
}
