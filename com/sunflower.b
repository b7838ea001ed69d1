// sunflower: draw the seeds of a sunflower, each a golden angle on from the last, into a BMP or
// PNG file.

GET "libhdr"
GET "graphics.h"
GET "graphics.b"

MANIFEST
{ Side = 400; Seeds = 900; Spacing = 6.2
  Goldenangle = 2.39996323  // In radians
  Spirals = 21              // Seeds that are this many apart lie along one.
  Argv_upb = 100
}

// Edition 2015 has other names for these.
$<EDITION2015
MANIFEST { mode8bit = 0 }
LET setcolour(colour) BE plotcolour := colour
LET drawstr(x, y, text) BE { moveto(x, y); plotstr(text) }
$>EDITION2015

// Entries 30 to 230 of the palette are a rainbow.
LET drawseed(n) BE
{ LET angle = FLOAT n #* Goldenangle
  LET distance = sys(Sys_flt, fl_sqrt, FLOAT n) #* Spacing
  LET x = FIX (distance #* sys(Sys_flt, fl_cos, angle))
  LET y = FIX (distance #* sys(Sys_flt, fl_sin, angle))
  setcolour(30 + (n * 13 MOD Spirals) * 10)
  fillcircle(Side / 2 + x, Side / 2 + y, 2 + 3 * n / Seeds)
}

LET start() = VALOF
{ LET argv = VEC Argv_upb
  LET name, iswritten = "sunflower.png", FALSE
  UNLESS rdargs("TO", argv, Argv_upb) DO
  { errwritef("Bad arguments for TO*n")
    RESULTIS return_severe
  }
  // bcpl-lint: ignore argument-count -- Edition 2015 has only this mode, and takes none.
  UNLESS opengraphics(Side, Side, mode8bit) DO { errwritef("No store*n"); RESULTIS return_severe }
  IF argv!0 DO name := argv!0
  FOR n = 1 TO Seeds DO drawseed(n)
  setcolour(col_black)
  drawstr(4, 4, "900 seeds")
  iswritten := wrgraph(name)
  closegraphics()
  UNLESS iswritten RESULTIS return_severe
  writef("The picture is in %s*n", name)
  RESULTIS 0
}
