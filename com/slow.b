// slow: choose the slow interpreter.

GET "headers/interpreter.h"

LET command() = choose(TRUE)
