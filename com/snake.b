// snake: steer with the arrow keys and eat the apples. The game ends when the snake bites itself,
// or at Q. The edges of the field join up.

GET "libhdr"
GET "sdl.h"
GET "sdl.b"

MANIFEST { Columns = 24; Rows = 16; Squares = Columns * Rows; Size = 20; Turn_msecs = 120 }

GLOBAL
{ life: ug  // For each square, how many more turns the snake will lie on it
  head; length; apple; dx; dy; isover
}

$<EDITION2015
LET drawf(x, y, format, a) BE plotf(x, y, format, a)
$>EDITION2015

LET growapple() BE apple := randno(Squares) - 1 REPEATWHILE life!apple

// The snake cannot turn straight back. The result says whether it has turned.
LET steer(x, y) = VALOF
{ IF x * dx + y * dy ~= 0 RESULTIS FALSE
  dx, dy := x, y
  RESULTIS TRUE
}

// Keys after one that turns the snake are left for its next move.
LET readkeys() BE WHILE getevent() DO
{ IF eventtype = sdle_quit DO isover := TRUE
  IF eventtype = sdle_keydown SWITCHON eventa2 INTO
  { CASE sdle_arrowleft:  IF steer(-1, 0) RETURN; ENDCASE
    CASE sdle_arrowright: IF steer(1, 0) RETURN; ENDCASE
    CASE sdle_arrowup:    IF steer(0, 1) RETURN; ENDCASE
    CASE sdle_arrowdown:  IF steer(0, -1) RETURN; ENDCASE
    CASE 'q': CASE 'Q':   isover := TRUE
  }
}

LET move() BE
{ head := (head / Columns + dy + Rows) MOD Rows * Columns + (head + dx + Columns) MOD Columns
  TEST head = apple
  THEN length := length + 1
  ELSE FOR square = 0 TO Squares - 1 IF life!square DO life!square := life!square - 1
  IF life!head | length = Squares DO isover := TRUE
  life!head := length
  IF head = apple & ~isover DO growapple()
}

LET drawsquare(square, r, g, b) BE
{ setcolour(maprgb(r, g, b))
  drawfillcircle(square MOD Columns * Size + Size / 2, square / Columns * Size + Size / 2, Size / 2)
}

LET draw() BE
{ fillsurf(maprgb(20, 40, 30))
  drawsquare(apple, 230, 50, 40)
  FOR square = 0 TO Squares - 1 IF life!square DO
    drawsquare(square, 60, 120 + 135 * life!square / length, 80)
  setcolour(maprgb(255, 255, 255))
  drawf(8, Rows * Size - 24, "Length %n", length)
  updatescreen()
}

LET start() = VALOF
{ LET field = VEC Squares - 1
  UNLESS initsdl() & mkscreen("Snake", Columns * Size, Rows * Size) RESULTIS return_severe
  FOR square = 0 TO Squares - 1 DO field!square := 0
  life, head, length, dx, dy, isover := field, Squares / 2, 5, 1, 0, FALSE
  apple := head + Columns / 2
  UNTIL isover DO { move(); draw(); sdldelay(Turn_msecs); readkeys() }
  closesdl()
  writef("Length %n*n", length)
  RESULTIS 0
}
