// The routines that graphics.h declares. A pixel is an index of the palette. The picture lies on
// its side: each x has a row of the canvas, and of the file.

LET gfx.span(y, left, right) BE FOR x = left TO right DO canvas%(x * rowlen + y) := plotcolour

GET "gfx/rows.b"
GET "gfx/rounded.b"
GET "gfx/font.b"
GET "gfx/canvas.b"
GET "gfx/files.b"

LET closegraphics() BE
{ gfx.release()
  freevec(canvas); freevec(colourtab)
  canvas, colourtab := 0, 0
}

LET opengraphics(w, h) = VALOF
{ xsize, ysize, rowlen, canvas := w, h, h + 3 & -4, 0
  plotx, ploty, plotcolour := 0, 0, col_black
  colourtab := getvec(Gfx.colours - 1)
  UNLESS colourtab & gfx.isfitsize(w, h) & gfx.newcanvas(w, col_white) DO
  { closegraphics()
    RESULTIS FALSE
  }
  gfx.rainbow(colourtab, #xFFFFFF, #x000000, 0)
  RESULTIS TRUE
}

// The picture is to be printed 15 cm long.
LET wrgraph(name) = VALOF
{ // The fields Picture_bytes to Picture_palette
  LET bytes, corner, across, up = canvas, ysize - 1, -1, rowlen
  LET width, height, palette = ysize, xsize, colourtab
  RESULTIS gfx.save(name, @bytes, xsize * 100 / 15, FALSE)
}

// Fills the square that reaches so far on each side of a pixel.
LET gfx.spot(x, y, reach, colour) BE
{ LET usual = plotcolour
  plotcolour := colour
  gfx.block(x - reach, y - reach, x + reach, y + reach)
  plotcolour := usual
}

LET wrpixel(x, y, colour) BE gfx.spot(x, y, 0, colour)

LET wrpixel33(x, y, colour) BE gfx.spot(x, y, 1, colour)

LET moveto(x, y) BE plotx, ploty := x, y

LET moveby(dx, dy) BE moveto(plotx + dx, ploty + dy)

LET drawto(x, y) BE
{ gfx.line(plotx, ploty, x, y)
  moveto(x, y)
}

LET drawby(dx, dy) BE drawto(plotx + dx, ploty + dy)

LET drawrndrect(x0, y0, x1, y1, radius) BE
{ gfx.rounded(x0, y0, x1, y1, radius, FALSE)
  moveto(x0, y0)
}

LET fillrndrect(x0, y0, x1, y1, radius) BE
{ gfx.rounded(x0, y0, x1, y1, radius, TRUE)
  moveto(x0, y0)
}

LET drawrect(x0, y0, x1, y1) BE drawrndrect(x0, y0, x1, y1, 0)

LET fillrect(x0, y0, x1, y1) BE fillrndrect(x0, y0, x1, y1, 0)

LET drawcircle(x, y, radius) BE gfx.circle(x, y, radius, FALSE)

LET fillcircle(x, y, radius) BE gfx.circle(x, y, radius, TRUE)

LET plotch(ch) BE gfx.print(ch, @plotx, @plotcolour, col_white)

LET plotstr(s) BE FOR i = 1 TO s%0 DO plotch(s%i)
