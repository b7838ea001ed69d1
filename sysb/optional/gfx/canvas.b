// What both editions of graphics.b have in common, apart from shapes and files.

MANIFEST { Gfx.margin = 10; Gfx.cellwidth = 9; Gfx.cellheight = 12; Gfx.linespacing = 14 }

// Gets `canvas`, of so many rows of `rowlen` bytes, all of which hold `paper`.
// The result is FALSE if there is no store.
LET gfx.newcanvas(rows, paper) = VALOF
{ canvassize := rowlen * rows
  canvasupb := canvassize / bytesperword
  canvas := getvec(canvasupb)
  UNLESS canvas RESULTIS FALSE
  FOR i = 0 TO bytesperword - 1 DO canvas%i := paper
  FOR i = 1 TO canvasupb DO canvas!i := canvas!0
  RESULTIS gfx.clipto(xsize - 1, 0, ysize - 1)
}

// Whether the bytes of a canvas of this size can be counted in a word.
LET gfx.isfitsize(w, h) = w >= 0 & h >= 0 & w + 4 > 0 & h <= maxint / 4 / (w + 4) - 4

// Sets entries p to q of a palette to the colours from one to another.
LET gfx.ramp(palette, p, q, from, to) BE FOR i = p TO q DO
{ palette!i := 0
  FOR shift = 0 TO 16 BY 8 DO palette!i := palette!i |
    ((from >> shift & 255) * (q - i) + (to >> shift & 255) * (i - p)) / (q - p) << shift
}

// The palette that passes through the rainbow, between two colours. Each ramp after the first
// starts `gap` entries after the end of the one before.
LET gfx.rainbow(palette, first, last, gap) BE
{ LET ends = TABLE 30, 70, 110, 150, 190, 230, 255
  LET colours = TABLE #xFF00FF, #x0000FF, #x00FFFF, #x00FF00, #xFFFF00, #xFF0000
  gfx.ramp(palette, 0, ends!0, first, colours!0)
  FOR i = 1 TO 6 DO
    gfx.ramp(palette, ends!(i - 1) + gap, ends!i, colours!(i - 1), i < 6 -> colours!i, last)
}

// Draws a character on a cell of paper, and moves the pen, whose x and y are pen!0 and pen!1.
// `ink` is the address of the colour that is being drawn with.
LET gfx.print(ch, pen, ink, paper) BE
{ LET x, y, colour = pen!0, pen!1, !ink
  IF (ch & 127) = '*n' DO { pen!0, pen!1 := Gfx.margin, y - Gfx.linespacing; RETURN }
  !ink := paper
  gfx.block(x, y, x + Gfx.cellwidth - 1, y + Gfx.cellheight - 1)
  !ink := colour
  gfx.character(ch, x, y, FALSE)
  pen!0 := x + Gfx.cellwidth
}
