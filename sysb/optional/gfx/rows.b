// Points, blocks, lines and convex polygons, as runs of pixels along rows. x runs right and y up.
// Whatever lies outside the picture is dropped, and nothing else moves for that.
//
// The library that takes this in must first define gfx.span(y, left, right), which colours a run
// that lies within the picture. Every name that starts with "gfx." is private to the libraries.

// A corner of a polygon; and a row of it, with the corners from which its two edges start.
MANIFEST
{ Gfx.x = 0; Gfx.y; Gfx.z
  Gfx.left = 0; Gfx.right; Gfx.leftcorner; Gfx.rightcorner; Gfx.rowsize

  Gfx.farthest = #x3FFFFFFF  // The distance between corners beyond this would not fit in 32 bits.
}

STATIC
{ gfx.xmax = -1; gfx.ymin = 0; gfx.ymax = -1  // The picture, which is empty at first
  gfx.rows = 0; gfx.rowcount = 0
  gfx.lowest = 0; gfx.highest = 0             // The rows of the polygon that was traced last
}

LET gfx.min(a, b) = a < b -> a, b

LET gfx.max(a, b) = a > b -> a, b

// Leaves no picture to draw on, and frees the workspace.
LET gfx.release() BE
{ freevec(gfx.rows)
  gfx.rows, gfx.rowcount, gfx.xmax, gfx.ymin, gfx.ymax := 0, 0, -1, 0, -1
}

// Makes the picture columns 0 to xmax of rows ymin to ymax. It is FALSE if there is no store.
LET gfx.clipto(xmax, ymin, ymax) = VALOF
{ IF ymax >= gfx.rowcount DO
  { gfx.release()
    IF ymax < maxint / Gfx.rowsize DO gfx.rows := getvec((ymax + 1) * Gfx.rowsize - 1)
    UNLESS gfx.rows RESULTIS FALSE
    gfx.rowcount := ymax + 1
  }
  gfx.xmax, gfx.ymin, gfx.ymax := xmax, ymin, ymax
  RESULTIS TRUE
}

LET gfx.point(x, y) BE IF 0 <= x <= gfx.xmax & gfx.ymin <= y <= gfx.ymax DO gfx.span(y, x, x)

// Fills a rectangle, of which x0, y0 must be the bottom left corner.
LET gfx.block(x0, y0, x1, y1) BE
{ LET left, right = gfx.max(x0, 0), gfx.min(x1, gfx.xmax)
  IF left <= right FOR y = gfx.max(y0, gfx.ymin) TO gfx.min(y1, gfx.ymax) DO
    gfx.span(y, left, right)
}

// (a * b + bias) / c, for numbers that are not negative, even if the product would overflow.
LET gfx.scaled(a, b, bias, c) = VALOF
{ LET quotient = 0
  IF (a | b | bias) < #x8000 RESULTIS (a * b + bias) / c
  quotient := muldiv(a, b, c)
  RESULTIS quotient + (result2 + bias) / c
}

// How far to the side a line has gone when it leaves its row k. It goes dx to the side in dy rows.
// Each coordinate is rounded to the nearest pixel, and a half towards the start.
LET gfx.reach(dx, dy, k) = k >= dy -> dx, gfx.scaled(dx, k, (dx > dy -> dx, dy - 1) >> 1, dy)

// Widens the rows to take in the line from one corner to another.
LET gfx.trace(from, to) BE
{ LET x, y = from!Gfx.x, from!Gfx.y
  LET dx, dy = ABS (to!Gfx.x - x), ABS (to!Gfx.y - y)
  LET goesleft, up = to!Gfx.x < x, to!Gfx.y < y -> -1, 1
  LET first = gfx.max(0, up > 0 -> gfx.lowest - y, y - gfx.highest)
  LET last = gfx.min(dy, up > 0 -> gfx.highest - y, y - gfx.lowest)
  LET far = 0 < first <= last -> gfx.reach(dx, dy, first - 1), -1
  FOR k = first TO last DO
  { LET row, near, left, right = gfx.rows + (y + up * k) * Gfx.rowsize, far + 1, 0, 0
    far := gfx.reach(dx, dy, k)
    IF dx <= dy DO near := far
    TEST goesleft THEN left, right := x - far, x - near ELSE left, right := x + near, x + far
    IF left < row!Gfx.left DO row!Gfx.left, row!Gfx.leftcorner := left, from
    IF right > row!Gfx.right DO row!Gfx.right, row!Gfx.rightcorner := right, from
  }
}

LET gfx.isnear(coordinate) = -Gfx.farthest <= coordinate <= Gfx.farthest

// Finds the rows of the lines that join each corner to the next, from `first` to `last`. The
// corners lie `size` words apart. A polygon ends with a copy of its first corner.
// One with a corner that is not near has no rows.
LET gfx.outline(first, last, size) BE
{ LET lowest, highest, corner, iswild = first!Gfx.y, first!Gfx.y, first, FALSE
  WHILE corner <= last DO
  { lowest, highest := gfx.min(lowest, corner!Gfx.y), gfx.max(highest, corner!Gfx.y)
    UNLESS gfx.isnear(corner!Gfx.x) & gfx.isnear(corner!Gfx.y) DO iswild := TRUE
    corner := corner + size
  }
  gfx.lowest, gfx.highest := gfx.max(lowest, gfx.ymin), iswild -> -1, gfx.min(highest, gfx.ymax)
  IF gfx.lowest > gfx.highest RETURN
  FOR y = gfx.lowest TO gfx.highest DO
  { LET row = gfx.rows + y * Gfx.rowsize
    row!Gfx.left, row!Gfx.right := maxint, minint
  }
  corner := first
  WHILE corner < last DO { gfx.trace(corner, corner + size); corner := corner + size }
}

// Colours the rows that gfx.outline has found.
LET gfx.fillrows() BE FOR y = gfx.lowest TO gfx.highest DO
{ LET row = gfx.rows + y * Gfx.rowsize
  LET left, right = gfx.max(row!Gfx.left, 0), gfx.min(row!Gfx.right, gfx.xmax)
  IF left <= right DO gfx.span(y, left, right)
}

LET gfx.line(x0, y0, x1, y1) BE
{ gfx.outline(@x0, @x1, 2)
  gfx.fillrows()
}

LET gfx.triangle(x1, y1, x2, y2, x3, y3) BE
{ LET x4, y4 = x1, y1
  gfx.outline(@x1, @x4, 2)
  gfx.fillrows()
}
