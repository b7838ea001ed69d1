// What both editions of sdl.b have in common. The edition first defines gfx.colour(), which gives
// the colour that is being drawn with.

GET "gfx/handles.b"

STATIC
{ gfx.isbegun = FALSE  // Whether initsdl has been called
  gfx.selected = 0     // The surface that is drawn on
  gfx.origin = 0       // The address of its pixel 0, 0
  gfx.pitch = 0        // The words in one of its rows
}

LET gfx.span(y, left, right) BE
{ LET row = gfx.origin - y * gfx.pitch
  TEST left = right
  THEN row!left := gfx.colour()
  ELSE sys(Sys_fill, row + left, right - left + 1, gfx.colour())
}

GET "gfx/rows.b"
GET "gfx/rounded.b"
GET "gfx/font.b"
GET "gfx/pen.b"

MANIFEST { Gfx.largest = #x7FFF }  // A size given to selectsurface is cut to this.

// Draws on a surface, or on nothing if it is 0, from now on. Row y is row h - y from its top.
LET gfx.select(surface, w, h) BE
{ currxsize, currysize, gfx.selected := w, h, surface
  h := gfx.min(h, Gfx.largest)
  UNLESS surface DO { gfx.release(); RETURN }
  gfx.pitch := surface!Gfx.width
  gfx.origin := surface + Gfx.pixels + h * gfx.pitch
  UNLESS gfx.clipto(gfx.min(w, gfx.pitch) - 1, gfx.max(0, h - surface!Gfx.height), h - 1) DO
    sys(Sys_nostore, h * Gfx.rowsize)
}

LET setcaption(title) = sys(Sys_sdl, sdl_wm_setcaption, title)

LET maprgb(r, g, b) = (r & 255) << 16 | (g & 255) << 8 | b & 255

LET setcolourkey(handle, colour) BE sys(Sys_sdl, sdl_setcolourkey, handle, colour)

LET freesurface(handle) BE
{ IF gfx.surface(handle) = gfx.selected & gfx.selected ~= screen DO
  { gfx.select(0, 0, 0)
    currsurf := 0
  }
  sys(Sys_sdl, sdl_freesurface, handle)
}

LET blitsurf(from, to, x, y) BE
{ LET column, row = x, currysize - 1 - y
  sys(Sys_sdl, sdl_blitsurface, from, 0, to, @column)
}

// The original ignores the rectangle, and programs pass anything for it.
LET blitsurfrect(from, rectangle, to, x, y) BE blitsurf(from, to, x, y)

LET drawcircle(x, y, radius) BE gfx.circle(x, y, radius, FALSE)

LET drawfillcircle(x, y, radius) BE gfx.circle(x, y, radius, TRUE)

// A rectangle leaves the pen at its first corner.
LET gfx.rectangle(x0, y0, x1, y1, radius, filled) BE
{ gfx.rounded(x0, y0, x1, y1, radius, filled)
  moveto(x0, y0)
}

LET drawrect(x0, y0, x1, y1) BE gfx.rectangle(x0, y0, x1, y1, 0, FALSE)

// No other shape reaches the surface's top row.
LET drawfillrect(x0, y0, x1, y1) BE
{ LET ymax = gfx.ymax
  IF ymax >= 0 DO gfx.ymax := ymax + 1
  gfx.rectangle(x0, y0, x1, y1, 0, TRUE)
  gfx.ymax := ymax
}

LET getevent() = sys(Sys_sdl, sdl_pollevent, @eventtype)

LET getmousestate() = VALOF
{ mousebuttons := sys(Sys_sdl, sdl_getmousestate, @mousex)
  RESULTIS mousebuttons
}

LET sdldelay(msecs) BE sys(Sys_sdl, sdl_delay, msecs)

LET sdlmsecs() = sys(Sys_sdl, sdl_getticks)

LET hidecursor() BE sys(Sys_sdl, sdl_hidecursor)

LET showcursor() BE sys(Sys_sdl, sdl_showcursor)
