GET "libhdr"
GET "sdl.h"
GET "sdl.b"

LET getvec(rows, columns) = rows * columns  //! replaces-library: takes 2 arguments
LET randno() = 4                            //! replaces-library: the library has randno(upb)
LET point(x, y) BE writen(x + y)            //! replaces-library: of the program's own
LET cos(x) = x                              //! replaces-library: though it is a variable
LET readn() BE RETURN                       //! replaces-library: a routine
LET compch : a, b, c => a + b + c           //! replaces-library
LET drawto(x) BE writen(x)                  //! replaces-library: 'drawto'

LET mistakes() BE
{ level := 0                                //! replaces-library: not a function
  input := findinput("data")                //! replaces-library
  GOTO delay
delay: RETURN                               //! replaces-library: a label
}

LET wrch(ch) BE binwrch(capitalch(ch))
LET rdch() = binrdch()
LET freevec(v) BE RETURN
LET writef(format, a, b) BE writes(format)
LET moveto(x, y) BE writen(x + y)
LET qpkt(a, b) = a + b
LET quiet(ch) BE RETURN

LET idioms(saved) BE
{ LET usual, output, note = sawrch, 0, 1
  sawrch := quiet; sawrch := usual; sawrch := saved
  output := 1; result2 := 0; cis := 0
}
