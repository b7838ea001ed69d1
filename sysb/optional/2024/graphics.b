// The routines that graphics.h declares. The top row of the canvas comes first, and a pixel is
// an index of the palette or three bytes: blue, green and red.

LET gfx.span(y, left, right) BE
{ LET bytes, row, colour = canvas, (ysize - 1 - y) * rowlen, currcolour
  TEST bpp = 1
  THEN FOR at = row + left TO row + right DO bytes%at := colour
  ELSE FOR at = row + 3 * left TO row + 3 * right BY 3 DO
         bytes%at, bytes%(at + 1), bytes%(at + 2) := colour, colour >> 8, colour >> 16
}

GET "gfx/rows.b"
GET "gfx/rounded.b"
GET "gfx/font.b"
GET "gfx/pen.b"
GET "gfx/canvas.b"
GET "gfx/files.b"

MANIFEST { Gfx.pixelspermetre = 11811 }  // 300 to the inch

// Seven levels of red and six each of green and blue, between two blacks and two whites.
LET gfx.colourcube(palette) BE
{ palette!0, palette!1, palette!254, palette!255 := 0, 0, #xFFFFFF, #xFFFFFF
  FOR r = 0 TO 6 FOR g = 0 TO 5 FOR b = 0 TO 5 DO
    palette!(2 + 36 * r + 6 * g + b) := 255 * r / 6 << 16 | 51 * g << 8 | 51 * b
}

LET gfx.namecolours() BE
{ LET colours = bmpmode = mode8bit -> (TABLE 255, 30, 70, 110, 150, 190, 230, 0),
                bmpmode = mode8bitalt -> (TABLE 255, 223, 7, 37, 32, 248, 218, 0),
                (TABLE #xFFFFFF, #xFF00FF, #x0000FF, #x00FFFF, #x00FF00, #xFFFF00, #xFF0000, 0)
  FOR i = 0 TO @col_black - @col_white DO (@col_white)!i := colours!i
}

LET closegraphics() BE
{ gfx.release()
  freevec(canvas); freevec(palettev)
  canvas, palettev := 0, 0
}

LET opengraphics(w, h, mode) = VALOF
{ bmpmode := mode = mode8bit | mode = mode8bitalt -> mode, mode24bit
  bpp := bmpmode = mode24bit -> 3, 1
  xsize, ysize, rowlen, canvas := w, h, bpp * w, 0
  gfx.namecolours()
  currx, curry, currcolour := 0, 0, col_white
  palettev := bpp = 1 -> getvec(Gfx.colours - 1), 0
  UNLESS (palettev | bpp = 3) & gfx.isfitsize(w, h) & gfx.newcanvas(h, 255) DO
  { closegraphics()
    RESULTIS FALSE
  }
  IF bmpmode = mode8bit DO gfx.rainbow(palettev, #x000000, #xFFFFFF, 1)
  IF bmpmode = mode8bitalt DO gfx.colourcube(palettev)
  RESULTIS TRUE
}

LET wrgraph(name) = VALOF
{ // The fields Picture_bytes to Picture_palette
  LET bytes, corner, across, up = canvas, (ysize - 1) * rowlen, bpp, -rowlen
  LET width, height, palette = xsize, ysize, palettev
  RESULTIS gfx.save(name, @bytes, Gfx.pixelspermetre, TRUE)
}

LET setcolour(colour) BE currcolour := colour

LET drawpoint(x, y) BE gfx.point(x, y)

LET drawpoint33(x, y) BE gfx.block(x - 1, y - 1, x + 1, y + 1)

LET drawrect(x, y, w, h) BE gfx.rounded(x, y, x + w, y + h, 0, FALSE)

// It has no global, so only the section that takes in this file can call it by this name.
LET fillrect(x, y, w, h) BE gfx.rounded(x, y, x + w, y + h, 0, TRUE)

LET drawfillrect(x, y, w, h) BE fillrect(x, y, w, h)

LET drawrndrect(x, y, w, h, radius) BE gfx.rounded(x, y, x + w, y + h, radius, FALSE)

LET fillrndrect(x, y, w, h, radius) BE gfx.rounded(x, y, x + w, y + h, radius, TRUE)

LET drawcircle(x, y, radius) BE gfx.circle(x, y, radius, FALSE)

LET fillcircle(x, y, radius) BE gfx.circle(x, y, radius, TRUE)

LET drawch(ch) BE gfx.print(ch, @currx, @currcolour, col_white)

LET drawstr(x, y, s) BE
{ moveto(x, y)
  FOR i = 1 TO s%0 DO drawch(s%i)
}

LET drawf(x, y, format, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t) BE
{ moveto(x, y)
  gfx.format(drawch, format, @a)
}
