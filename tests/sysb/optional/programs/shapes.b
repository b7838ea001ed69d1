// Shows a frame of 24 by 20 for each line of input: the number of a shape, and six arguments.
GET "libhdr"
GET "sdl.h"
GET "sdl.b"

$<EDITION2015
LET drawrndrect(a, b, c, d, r) BE drawroundrect(a, b, c, d, r)
LET drawfillrndrect(a, b, c, d, r) BE drawfillroundrect(a, b, c, d, r)
$>EDITION2015

LET draw(shape, a, b, c, d, e, f) BE SWITCHON shape INTO
{ CASE 1: moveto(a, b); drawto(c, d); RETURN
  CASE 2: drawcircle(a, b, c); RETURN
  CASE 3: drawfillcircle(a, b, c); RETURN
  CASE 4: drawrndrect(a, b, c, d, e); RETURN
  CASE 5: drawfillrndrect(a, b, c, d, e); RETURN
  CASE 6: drawtriangle(a, b, c, d, e, f); RETURN
  CASE 7: drawrect(a, b, c, d); RETURN
  CASE 8: drawtriangle3d(a, b, depth(), c, d, depth(), e, f, depth()); RETURN
  CASE 9: moveto3d(a, b, depth()); drawto3d(c, d, depth())
}

// Each is nearer than the last, since edition 2015 does not clear its depths.
AND depth() = VALOF
{ STATIC { last = 1_000_000 }
  last := last - 1
  RESULTIS last
}

LET start() = VALOF
{ LET v = VEC 6
  initsdl(); mkscreen("shapes", 24, 20); setcolour(1)
  { FOR i = 0 TO 6 DO v!i := readn()
    UNLESS v!0 RESULTIS 0
    fillsurf(0)
    draw(v!0, v!1, v!2, v!3, v!4, v!5, v!6)
    updatescreen()
  } REPEAT
}
