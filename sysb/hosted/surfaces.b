// The operations of Sys_sdl that concern surfaces, which lie in the free store so that a program
// draws on them as fast as it runs. The host serves all the others, and passes these on.

GET "gfx/calls.h"
GET "gfx/handles.b"

MANIFEST
{ Surface_longest = 16384  // The most pixels along a side
  Surface_format = 1       // The handle of the one format of pixels
  Surface_colour = #xFFFFFF
  $<EDITION2024 Handle_words = 2 $>EDITION2024
  $<EDITION2015 Handle_words = 1 $>EDITION2015
}

STATIC { window = 0 }  // The surface that is shown

// A black surface; or 0, with a message, if there cannot be one.
LET newsurface(w, h) = VALOF
{ LET fits = 0 <= w <= Surface_longest & 0 <= h <= Surface_longest
  LET surface = fits -> sys(Sys_getvec, Gfx.pixels + w * (h + 1)), 0
  UNLESS surface DO
  { complain(fits -> "no store for a surface of %n by %n; give more with -m WORDS*n",
                     "a surface cannot be %n by %n; the longest side is %n*n",
             w, h, Surface_longest)
    RESULTIS 0
  }
  surface!Gfx.seal, surface!Gfx.key := surface * Gfx.issurface, -1
  surface!Gfx.width, surface!Gfx.height := w, h
  sys(Sys_fill, surface + Gfx.pixels, w * (h + 1), 0)
  RESULTIS surface
}

LET dropsurface(surface) BE IF surface DO
{ surface!Gfx.seal := 0
  sys(Sys_freevec, surface)
}

// The result of an operation that makes a surface. Edition 2024 wants the handle put in a place.
LET handout(surface, place) = VALOF
{ $<EDITION2024
  place!0, place!1 := surface, 0
  surface := surface ~= 0
  $>EDITION2024
  RESULTIS surface
}

LET dropwindow() BE
{ dropsurface(window)
  window := 0
}

LET openwindow(w, h) = VALOF
{ dropwindow()
  window := newsurface(w, h)
  IF window DO sys(Sys_sdl, Sdl_open, w, h)
  RESULTIS window
}

// A file that cannot be read gives 0.
LET loadsurface(name) = VALOF
{ LET w, h = 0, 0
  LET surface = sys(Sys_sdl, Sdl_readbmp, name, @w) -> newsurface(w, h), 0
  IF surface DO sys(Sys_sdl, Sdl_placebmp, surface + Gfx.pixels)
  RESULTIS surface
}

LET describesurface(surface, v) BE
{ LET w, h, sizes = surface!Gfx.width, surface!Gfx.height, v + 1 + Handle_words
  v!0, v!Handle_words := sdl_SWSURFACE, 0
  v!1 := Surface_format
  sizes!0, sizes!1, sizes!2 := w, h, 4 * w
  $<EDITION2024 v!8, v!9, v!10, v!11, v!12 := 0, 0, w, h, 1 $>EDITION2024
}

// How many of the `count` places from `first` lie between 0 and `size`, starting at the first
// that is not negative.
LET countwithin(first, count, size) = VALOF
{ IF count <= 0 RESULTIS 0
  IF first < 0 DO { count := count + first; first := 0 }
  RESULTIS count < size - first -> count, size - first
}

// The address of a pixel. A negative column or row stands for the first.
LET pixelat(surface, x, y) =
  surface + Gfx.pixels + (y < 0 -> 0, y) * surface!Gfx.width + (x < 0 -> 0, x)

LET fillsurface(surface, x, y, w, h, colour) BE
{ LET pitch, row = surface!Gfx.width, pixelat(surface, x, y)
  LET columns, rows = countwithin(x, w, pitch), countwithin(y, h, surface!Gfx.height)
  IF columns = pitch & rows > 0 DO columns, rows := columns * rows, 1
  IF columns > 0 FOR i = 0 TO rows - 1 DO sys(Sys_fill, row + i * pitch, columns, colour)
}

LET copyrow(from, to, count, key) BE TEST to <= from
THEN FOR i = 0 TO count - 1 UNLESS (from!i & Surface_colour) = key DO to!i := from!i
ELSE FOR i = count - 1 TO 0 BY -1 UNLESS (from!i & Surface_colour) = key DO to!i := from!i

// A surface may be moved along itself, so the copying goes towards the side that it leaves.
LET blitsurface(from, to, x, y) BE
{ LET source, target = pixelat(from, -x, -y), pixelat(to, x, y)
  LET columns = countwithin(x, from!Gfx.width, to!Gfx.width)
  LET rows = countwithin(y, from!Gfx.height, to!Gfx.height)
  IF columns > 0 FOR i = 0 TO rows - 1 DO
  { LET row = target <= source -> i, rows - 1 - i
    copyrow(source + row * from!Gfx.width, target + row * to!Gfx.width, columns, from!Gfx.key)
  }
}

$<EDITION2015
// Only this edition's sdl_drawline draws.

STATIC { lined = 0; linecolour = 0 }

LET gfx.span(y, left, right) BE fillsurface(lined, left, y, right - left + 1, 1, linecolour)

GET "gfx/rows.b"

LET linesurface(surface, x0, y0, x1, y1, colour) BE
{ lined, linecolour := surface, colour
  IF gfx.clipto(surface!Gfx.width - 1, 0, surface!Gfx.height - 1) DO gfx.line(x0, y0, x1, y1)
  gfx.release()
}
$>EDITION2015

// The operations whose first argument is a surface. A null one gives -1.
LET servesurface(op, surface, b, c, d, e, f) = VALOF
{ UNLESS surface RESULTIS -1
  SWITCHON op INTO
  { CASE sdl_getsurfaceinfo: describesurface(surface, b); ENDCASE
    CASE sdl_setcolourkey:   surface!Gfx.key := b = -1 -> b, b & Surface_colour; ENDCASE
    CASE sdl_freesurface:    UNLESS surface = window DO dropsurface(surface); ENDCASE
    CASE sdl_fillrect:       fillsurface(surface, b, c, d, e, f); ENDCASE
    CASE sdl_fillsurf:       fillsurface(surface, 0, 0, maxint, maxint, b); ENDCASE
    CASE sdl_blitsurface:    c := gfx.surface(c)
                             UNLESS c RESULTIS -1
                             blitsurface(surface, c, d -> d!0, 0, d -> d!1, 0)
                             ENDCASE
    CASE sdl_flip:           IF surface = window DO
                               sys(Sys_sdl, Sdl_show, surface + Gfx.pixels, surface!Gfx.width,
                                                      surface!Gfx.height)
                             ENDCASE
    $<EDITION2015
    CASE sdl_drawline:       linesurface(surface, b, c, d, e, f); ENDCASE
    $>EDITION2015
  }
  RESULTIS 0
}

LET servesdl(op, a, b, c, d, e, f) = VALOF SWITCHON op INTO
{ CASE sdl_setvideomode: RESULTIS handout(openwindow(a, b), e)
  CASE sdl_mksurface:    RESULTIS handout(newsurface(b, c), d)
  CASE sdl_loadbmp:      RESULTIS handout(loadsurface(a), b) $<EDITION2024 | TRUE $>EDITION2024
  CASE sdl_quit:         dropwindow(); sys(Sys_sdl, Sdl_close); RESULTIS TRUE
  DEFAULT:               RESULTIS servesurface(op, gfx.surface(a), b, c, d, e, f)
}
