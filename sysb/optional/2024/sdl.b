// The routines that sdl.h declares. A handle fills two words, and routines take their address.

LET gfx.colour() = currcolour

GET "gfx/screen.b"
GET "gfx/vectors.b"

MANIFEST { Gfx.deepest = 1_000_000_000; Gfx.lead = 0; Gfx.narrow = 300; Gfx.depthscale = 64.0 }

LET gfx.cleardepths() BE sys(Sys_fill, depthv, screenxsize * screenysize, maxdepth)

// Gets depthv, and tells whether there was the store.
LET gfx.newdepths() = VALOF
{ depthvupb := screenxsize * screenysize - 1
  depthv := getvec(depthvupb)
  IF depthv DO gfx.cleardepths()
  RESULTIS depthv ~= 0
}

// Most programs draw in three dimensions after a plain mkscreen.
LET gfx.depths() = VALOF
{ UNTIL depthv | gfx.newdepths() DO sys(Sys_nostore, depthvupb)
  RESULTIS depthv
}

GET "gfx/depth.b"

// The screen and other surfaces

LET selectfont(height) BE
{ TEST height = 18
  THEN fontW, fontH, charHsep, charVsep := 12, 18, 3, 4
  ELSE fontW, fontH, charHsep, charVsep := 8, 12, 2, 3
  charLmargin := 10
}

LET selectsurface(handle, w, h) BE
{ gfx.select(gfx.surface(handle), w, h)
  currsurf, currsurf1, currxupb, curryupb := gfx.selected, 0, w - 1, h - 1
}

LET initsdl() = VALOF
{ screen, screen1, format, format1, joystick, joystick1 := 0, 0, 0, 0, 0, 0
  screenxsize, screenysize, depthv, currcolour := 0, 0, 0, 0
  maxdepth, mindepth, neardepth, fardepth := Gfx.deepest, -Gfx.deepest, 1, Gfx.deepest
  currx, curry, currx3d, curry3d, currsz3d := 0, 0, 0, 0, 0
  selectfont(12)
  selectsurface(@screen, 0, 0)
  gfx.isbegun := TRUE
  RESULTIS sys(Sys_sdl, sdl_avail) & sys(Sys_sdl, sdl_init) = 0
}

LET mkscreen(title, w, h) = VALOF
{ // The first three words that sdl_getsurfaceinfo sets are flags and the format.
  LET info = VEC 12
  UNLESS gfx.isbegun DO initsdl()
  selectsurface(0, 0, 0)
  freevec(depthv)
  screen, depthv := 0, 0
  setcaption(title)
  UNLESS sys(Sys_sdl, sdl_setvideomode, w, h, 32, sdl_SWSURFACE, @screen) RESULTIS FALSE
  sys(Sys_sdl, sdl_getsurfaceinfo, @screen, info)
  sys(Sys_sdl, sdl_joystickopen, 0, @joystick)
  format, format1, screenxsize, screenysize := info!1, info!2, w, h
  fscreenxsize, fscreenysize := FLOAT w, FLOAT h
  fscreencentrex, fscreencentrey := fscreenxsize / 2, fscreenysize / 2
  selectsurface(@screen, w, h)
  selectfont(w > Gfx.narrow -> 18, 12)
  RESULTIS TRUE
}

LET mkscreen3d(title, w, h) = mkscreen(title, w, h) -> gfx.newdepths(), FALSE

LET closesdl() = VALOF
{ selectsurface(0, 0, 0)
  freevec(depthv)
  screen, depthv := 0, 0
  RESULTIS sys(Sys_sdl, sdl_quit)
}

LET updatescreen() BE sys(Sys_sdl, sdl_flip, @screen)

LET mksurface(w, h, handle) = sys(Sys_sdl, sdl_mksurface, @format, w, h, handle)

LET fillsurf(colour) BE
{ sys(Sys_sdl, sdl_fillsurf, @currsurf, colour)
  IF depthv DO gfx.cleardepths()
}

// Two dimensions

LET setcolour(colour) BE currcolour := colour

LET interpolate(p, p1, p2, q1, q2) = gfx.interpolate(p, p1, p2, q1, q2)

LET drawpoint(x, y) BE gfx.point(x, y)

LET drawrndrect(x0, y0, x1, y1, radius) BE gfx.rectangle(x0, y0, x1, y1, radius, FALSE)

LET drawfillrndrect(x0, y0, x1, y1, radius) BE gfx.rectangle(x0, y0, x1, y1, radius, TRUE)

LET drawtriangle(x1, y1, x2, y2, x3, y3) BE gfx.triangle(x1, y1, x2, y2, x3, y3)

// Its corners go in a zigzag.
LET drawquad(x1, y1, x2, y2, x3, y3, x4, y4) BE
{ gfx.triangle(x1, y1, x2, y2, x3, y3)
  gfx.triangle(x2, y2, x3, y3, x4, y4)
}

LET drawch(ch) BE TEST ch = '*n'
THEN currx, curry := charLmargin, curry - fontH - charVsep
ELSE { gfx.character(ch, currx, curry, fontH = 18)
       currx := currx + fontW + charHsep
     }

LET drawstr(x, y, s) BE
{ moveto(x, y)
  FOR i = 1 TO s%0 DO drawch(s%i)
}

LET drawf(x, y, format, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t) BE
{ moveto(x, y)
  gfx.format(drawch, format, @a)
}

// Three dimensions

// The manual, and some programs, have floats for corners. As an integer, any float from 2.0 up is
// too far off to be drawn, so such corners can be told from the others, and are made integers.
LET gfx.unfloat(corners, count) BE
{ LET arefloats = FALSE
  FOR i = 0 TO count - 1 IF gfx.max(corners!(3 * i), corners!(3 * i + 1)) > Gfx.farthest DO
    arefloats := TRUE
  IF arefloats FOR i = 0 TO 3 * count - 1 DO
    corners!i := i MOD 3 = Gfx.z -> FIX (#ABS corners!i #* Gfx.depthscale), FIX corners!i
}

LET setdepthlimits(near, far) BE
{ neardepth := gfx.max(1, gfx.min(near, Gfx.deepest))
  fardepth := gfx.max(1, gfx.min(far, Gfx.deepest))
}

LET moveto3d(x, y, z) BE currx3d, curry3d, currsz3d := x, y, z

LET moveby3d(dx, dy, dz) BE moveto3d(currx3d + dx, curry3d + dy, currsz3d + dz)

LET drawto3d(x, y, z) BE
{ LET x0, y0, z0, x1, y1, z1 = currx3d, curry3d, currsz3d, x, y, z
  gfx.unfloat(@x0, 2)
  gfx.deepline(x0, y0, z0, x1, y1, z1)
  moveto3d(x, y, z)
}

LET drawby3d(dx, dy, dz) BE drawto3d(currx3d + dx, curry3d + dy, currsz3d + dz)

LET drawpoint3d(x, y, z) BE
{ gfx.unfloat(@x, 1)
  gfx.deeppoint(x, y, z)
}

LET drawtriangle3d(x1, y1, z1, x2, y2, z2, x3, y3, z3) BE
{ gfx.unfloat(@x1, 3)
  gfx.deeptriangle(neardepth, fardepth, x1, y1, z1, x2, y2, z2, x3, y3, z3)
}

// Its corners go round the edge.
LET drawquad3d(x1, y1, z1, x2, y2, z2, x3, y3, z3, x4, y4, z4) BE
{ drawtriangle3d(x1, y1, z1, x2, y2, z2, x3, y3, z3)
  drawtriangle3d(x1, y1, z1, x3, y3, z3, x4, y4, z4)
}
