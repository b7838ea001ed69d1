// Shows 300 frames of 640 by 480, each of 1,000 filled triangles, and prints a sum of the last.
// The corners of a triangle lie within REACH pixels of a random point.
GET "libhdr"
GET "sdl.h"
GET "sdl.b"

MANIFEST { Width = 640; Height = 480; Frames = 300; Triangles = 1000 }

// A coordinate near another or, with no reach, anywhere.
LET near(centre, reach, size) = reach -> centre + randno(2 * reach + 1) - reach - 1, randno(size)

LET drawone(reach, isdeep) BE
{ LET x, y = randno(Width), randno(Height)
  LET v = VEC 8
  FOR i = 0 TO 6 BY 3 DO
  { v!i := near(x, reach, Width)
    v!(i + 1) := near(y, reach, Height)
    v!(i + 2) := randno(1000)
  }
  setcolour(randno(#xFFFFFF))
  TEST isdeep
  THEN drawtriangle3d(v!0, v!1, v!2, v!3, v!4, v!5, v!6, v!7, v!8)
  ELSE drawtriangle(v!0, v!1, v!3, v!4, v!6, v!7)
}

LET start() = VALOF
{ LET argv = VEC 20
  LET sum = 0
  UNLESS rdargs("REACH/N/A,DEEP/S", argv, 20) & initsdl() & mkscreen("", Width, Height) RESULTIS 20
  FOR frame = 1 TO Frames DO
  { fillsurf(0)
    FOR i = 1 TO Triangles DO drawone(!(argv!0), argv!1)
    updatescreen()
  }
  FOR i = 0 TO Width * Height - 1 DO sum := 31 * sum + screen!(Gfx.pixels + i)
  writef("%x8*n", sum)
  RESULTIS 0
}
