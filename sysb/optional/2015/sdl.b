// The routines that sdl.h declares. A handle is one word, and one pen serves for 2D and 3D.

LET gfx.colour() = colour

GET "gfx/screen.b"

MANIFEST { Gfx.lead = 1; Gfx.margin = 10; Gfx.cellwidth = 9; Gfx.linespacing = 14 }

LET gfx.depths() = VALOF
{ LET upb = screenxsize * screenysize - 1
  UNTIL depthscreen DO
  { depthscreen := getvec(upb)
    TEST depthscreen THEN sys(Sys_fill, depthscreen, upb + 1, maxint) ELSE sys(Sys_nostore, upb)
  }
  RESULTIS depthscreen
}

GET "gfx/depth.b"

// The screen and other surfaces

LET selectsurface(handle, w, h) BE
{ gfx.select(gfx.surface(handle), w, h)
  currsurf := handle
}

LET initsdl() = VALOF
{ screen, format, joystick, screenxsize, screenysize, depthscreen := 0, 0, 0, 0, 0, 0
  colour, currx, curry, currz := 0, 0, 0, 0
  selectsurface(0, 0, 0)
  gfx.isbegun := TRUE
  RESULTIS sys(Sys_sdl, sdl_avail) & sys(Sys_sdl, sdl_init) = 0
}

LET mkscreen(title, w, h) = VALOF
{ // The first two words that sdl_getsurfaceinfo sets are flags and the format.
  LET info = VEC 12
  UNLESS gfx.isbegun DO initsdl()
  selectsurface(0, 0, 0)
  freevec(depthscreen)
  depthscreen := 0
  setcaption(title)
  screen := sys(Sys_sdl, sdl_setvideomode, w, h, 32, sdl_SWSURFACE)
  UNLESS screen RESULTIS FALSE
  sys(Sys_sdl, sdl_getsurfaceinfo, screen, info)
  joystick := sys(Sys_sdl, sdl_joystickopen, 0)
  format, screenxsize, screenysize := info!1, w, h
  selectsurface(screen, w, h)
  RESULTIS TRUE
}

LET closesdl() = VALOF
{ selectsurface(0, 0, 0)
  freevec(depthscreen)
  screen, depthscreen := 0, 0
  RESULTIS sys(Sys_sdl, sdl_quit)
}

LET updatescreen() BE sys(Sys_sdl, sdl_flip, screen)

LET mksurface(w, h) = sys(Sys_sdl, sdl_mksurface, format, w, h)

LET fillsurf(colour) BE sys(Sys_sdl, sdl_fillsurf, currsurf, colour)

// Two dimensions

LET setcolour(chosen) BE colour := chosen

LET drawpoint(x, y) BE
{ gfx.point(x, y)
  moveto(x, y)
}

LET drawroundrect(x0, y0, x1, y1, radius) BE gfx.rectangle(x0, y0, x1, y1, radius, FALSE)

LET drawfillroundrect(x0, y0, x1, y1, radius) BE gfx.rectangle(x0, y0, x1, y1, radius, TRUE)

LET drawtriangle(x1, y1, x2, y2, x3, y3) BE
{ gfx.triangle(x1, y1, x2, y2, x3, y3)
  moveto(x1, y1)
}

// Its corners go round the edge.
LET drawquad(x1, y1, x2, y2, x3, y3, x4, y4) BE
{ LET x5, y5 = x1, y1
  gfx.outline(@x1, @x5, 2)
  gfx.fillrows()
  moveto(x1, y1)
}

LET gfx.print(ch) BE TEST ch = '*n'
THEN currx, curry := Gfx.margin, curry - Gfx.linespacing
ELSE { gfx.character(ch, currx, curry, FALSE)
       currx := currx + Gfx.cellwidth
     }

LET drawstring(x, y, s) BE
{ moveto(x, y)
  FOR i = 1 TO s%0 DO gfx.print(s%i)
}

LET plotf(x, y, format, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t) BE
{ moveto(x, y)
  gfx.format(gfx.print, format, @a)
}

// Three dimensions

LET moveto3d(x, y, z) BE currx, curry, currz := x, y, z

LET moveby3d(dx, dy, dz) BE moveto3d(currx + dx, curry + dy, currz + dz)

LET drawto3d(x, y, z) BE
{ gfx.deepline(currx, curry, currz, x, y, z)
  moveto3d(x, y, z)
}

LET drawby3d(dx, dy, dz) BE drawto3d(currx + dx, curry + dy, currz + dz)

LET drawpoint3d(x, y, z) BE
{ gfx.deeppoint(x, y, z)
  moveto3d(x, y, z)
}

LET drawtriangle3d(x1, y1, z1, x2, y2, z2, x3, y3, z3) BE
{ gfx.deeptriangle(minint, maxint, x1, y1, z1, x2, y2, z2, x3, y3, z3)
  moveto3d(x1, y1, z1)
}

LET drawquad3d(x1, y1, z1, x2, y2, z2, x3, y3, z3, x4, y4, z4) BE
{ LET x5, y5, z5 = x1, y1, z1
  gfx.deeppolygon(@x1, @x5, minint, maxint)
  moveto3d(x1, y1, z1)
}
