GET "libhdr"
GET "std/text"
GET "sdl.h"
GET "sdl.b"
GET "mc.h"

LET error(code, format, a, b, c) BE { writef("error %n: %f*n", code, format, a, b, c) }
LET fatal(format, a, b) BE error(1, format, a, b)

LET mistakes(n, text) BE
{ LET FLT x = 1.5
  LET heading, name, count = "%s: %n*n", "me", 3
  writef("%n of %n*n", n)           //! format: needs 2 arguments, but has 1
  writef("%i4 %x8 %t9*n")           //! format: nothing for its '%i4'
  writef("%n*n", n, n)              //! format: uses 1 argument, but has 2
  writef("done*n", n)               //! format: uses no arguments
  sawritef("%c%c", n)               //! format
  errwritef("%s")                   //! format
  text_addf(text, "%n %n", n)       //! format
  drawf(0, 0, "%n %n", n)           //! format
  mcComment("%n")                   //! format
  error(1, "%n and %n", n)          //! format
  fatal("%s")                       //! format
  writef(heading, name)             //! format: needs 2
  writef(n -> "%n", "%n %n", n)     //! format: needs 2
  writef("%n%+%n", n, n)            //! format: needs 3
  writef("%n file%ps", n)           //! format: '%ps'
  writef("%s*n", 42)                //! format: '%s' takes a string, but this is an integer
  writef("%s*n", 'a')               //! format
  writef("%s %n*n", count, name)    //! format: '%s' takes //! format: '%n' takes an integer
  writef("%c*n", "a")               //! format: takes a character
  writef("%i5*n", x)                //! format: this is a float
  writef("%5.2f*n", 3)              //! format: takes a float
  writef("%12.4e*n", count)         //! format: takes a float
  writef("%f*n", x)                 //! format: as by %8.2f
  writef("%d*n", n)                 //! format: '%d' takes the '*n' after it as its width
  writef("%x", n)                   //! format: has no width
  writef("100% sure*n")             //! format: '% ' is not an item
  writef("%-5d", n)                 //! format: steps back
  writef("%ld", n)                  //! format: '%l' is not an item
}

LET idioms(n, format) BE
{ LET FLT x = 1.5
  LET untagged, buffer = 2.5, 0
  writef("100%%*n")
  writef("%n file%-%ps, %p\is\are\ %+%$*n", n, n, 0, 0)
  writef("%n item%-%p\%n\s\*n", n)
  writef("%I5 %iA %5i %Z3 %8.2d %U4 %O3 %B8 %T9 %#", n, n, n, n, n, n, n, n, "s", n)
  writef("%8.2f %12.4e %x8 %5.2f %5.2f*n", x, x * 2, x, untagged, 0)
  writef("%f and %n", format, n, n, n); writef("%m", 1, n)
  writef(format, n); writef(n -> "%n", "none", n)
  writef(n -> "%s", "%n", n -> "a", 1)
  writef("%s %s %c %n", n -> "yes", "no", buffer, "abc"%1, FIX x)
  writes("50%"); fatal("plain"); error(2, "%n", n)
}
