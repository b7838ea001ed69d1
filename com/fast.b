// fast: choose the fast interpreter.

GET "headers/interpreter.h"

LET command() = choose(FALSE)
