GET "LIBHDR"

GLOBAL $( COUNT: 150; TOTAL: 150     //! shared-global
          REPORT: 151; SPARE: 100 $)

LET AREA(W, H) = W * H
AND GREET() BE WRITES("HELLO*N")
AND SIGN(N) = VALOF $( IF N > 0 RESULTIS 1 $)     //! missing-result
AND CHECKED(N) = VALOF $( IF N > 0 RESULTIS N; STOP(1) $)
AND WRCH(A, B) BE RETURN                          //! replaces-library

LET START(PARM) BE
$( LET V = VEC 3
   LET X = ?
   COUNT, TOTAL, SPARE := 1, 2, 3
   REPORT(1)                        //! unset-global
   writen(area(3))                  //! argument-count
   WRITED(1)                        //! argument-count: WRITED(n, width)
   WRITEF("%N %I5*N", 1)            //! format: '%I5'
   WRITEF("%Z3", 1)                 //! format: not an item
   WRITEF("%S %X8 100%%", PARM, RANDOM(1))
   V!4 := X                         //! subscript-range //! unset-variable
   X := GREET()                     //! routine-result
   X := TERMINATOR + SYSIN + ARGC + SIGN(1) + CHECKED(1) + GETBYTE(V, 0)
   SWITCHON X INTO $( CASE 1: $( LET Y = 1; CASE 2: WRITEN(Y) $) $)
   GOTO OUT
OUT: FINISH
$)
