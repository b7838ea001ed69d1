GET "libhdr"

MANIFEST { Size = 3; Next = 4; Tag = SLCT 8:0:4; Low = SLCT 8:0:1 }
STATIC { buffer = 0; kept = 0 }

LET mistakes() BE
{ LET v = VEC Size
  LET heap, p = 0, 0
  LET t = TABLE 1, 2, 3
  v!4 := 1                        //! subscript-range: word 4 is outside this vector, which has words 0 to 3
  writen(v!(Size + 1))            //! subscript-range
  v!-1 := 0                       //! subscript-range
  v[4] := 0                       //! subscript-range
  Next!v := 0                     //! subscript-range
  !(v + 4) := 0                   //! subscript-range
  v%(4 * bytesperword) := 0       //! subscript-range: byte
  (SLCT 8:0:4) OF v := 0          //! subscript-range
  Tag OF v := 0                   //! subscript-range
  writen(t!3)                     //! subscript-range: 0 to 2
  heap := getvec(9); heap!10 := 0 //! subscript-range
  p := v + 2; p!2 := 0            //! subscript-range: -2 to 1
  buffer := getvec(Size); buffer!Next := 0    //! subscript-range
  FOR i = 0 TO Size + 1 DO v!i := 0           //! subscript-range
  FOR i = 0 TO Size DO { v!i := v!(i + 1) }   //! subscript-range
}

LET idioms(n) BE
{ LET v = VEC Size
  LET moved = VEC 1
  LET middle = v + 2
  v!0, v!3, v!n, v%(4 * bytesperword - 1), middle!-2, Low OF v := 0, 0, 0, 0, 0, 0
  n := @v!4
  moved := getvec(9); moved!9 := 0
  IF Size > 5 DO v!5 := 0
  FOR i = 0 TO 9 IF i <= Size DO v!i := 0
  FOR i = 0 TO 9 DO { IF i > Size BREAK; v!i := 0 }
  FOR i = Size TO 1 BY -1 DO v!i := v!(i - 1)
  FOR i = 9 TO 0 DO v!i := 0
}

LET vector() = VALOF { LET v = VEC 3; RESULTIS v }          //! local-address: 'v'
LET cell() = VALOF { LET x = 0; RESULTIS @x }               //! local-address: 'x'
LET parameter(a) = @a                                       //! local-address
LET inside(i) = VALOF { LET v = VEC 3; RESULTIS v + i }     //! local-address
LET element(i) = VALOF { LET v = VEC 3; RESULTIS @v!i }     //! local-address
LET copied() = VALOF { LET v = VEC 3; LET p = v; RESULTIS p }    //! local-address
LET either(n) = VALOF { LET v = VEC 3; RESULTIS n -> 0, v }      //! local-address
LET stepped() = VALOF { LET v = VEC 3; LET p = v; p := p + 1; p +:= 1; RESULTIS p }  //! local-address
LET matched : x => @x                                       //! local-address

LET content() = VALOF { LET v = VEC 3; v!0 := 1; RESULTIS v!0 }
LET field(p) = @p!1
LET pointed : [x] => @x
LET static() = @kept
LET length(p) = VALOF { LET v = VEC 3; RESULTIS (v + p) - v }
LET walked() = VALOF { LET v = VEC 3; LET p = v; p := !p; RESULTIS p }
LET replaced() = VALOF { LET v = VEC 3; v := getvec(3); RESULTIS v }
LET lent() = VALOF { LET v = VEC 3; kept := v; RESULTIS content() }
LET borrowed() = kept
