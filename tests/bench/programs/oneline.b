// oneline: a program that prints one line.

GET "libhdr"

LET start() = VALOF { writef("%n*n", 6 * 7); RESULTIS 0 }
