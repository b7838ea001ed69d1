// Drawing in three dimensions. A pixel is drawn only if nothing nearer is there already, which a
// vector with a depth for each pixel tells. A smaller depth is nearer.
//
// The edition first defines gfx.depths(), which gives that vector, and Gfx.lead, by how much a
// pixel must be nearer in order to be drawn.

// The integer that stands to q1 and q2 as p does to p1 and p2, rounded towards q1.
LET gfx.interpolate(p, p1, p2, q1, q2) = p1 = p2 -> q1, q1 + muldiv(p - p1, q2 - q1, p2 - p1)

// Draws a run of a row whose depth goes evenly from z0 at x0 to z1 at x1. What lies outside the
// depths from near to far is left out.
LET gfx.deepspan(y, x0, z0, x1, z1, near, far) BE
{ LET left, right = gfx.max(x0, 0), gfx.min(x1, gfx.xmax)
  LET steps, sign = gfx.max(x1 - x0, 1), z1 < z0 -> -1, 1
  LET whole, part = (z1 - z0) / steps, ABS ((z1 - z0) MOD steps)
  LET z, error, colour = z0, 0, gfx.colour()
  LET pixels, depths = gfx.origin - y * gfx.pitch, gfx.depths() + y * currxsize
  IF y * currxsize + right >= screenxsize * screenysize RETURN  // A surface may be the larger.
  IF x0 < left <= right DO
  { z := z0 + muldiv(z1 - z0, left - x0, steps)
    error := ABS result2
  }
  FOR x = left TO right DO
  { IF z + Gfx.lead <= depths!x & near <= z <= far DO depths!x, pixels!x := z, colour
    z, error := z + whole, error + part
    IF error >= steps DO z, error := z + sign, error - steps
  }
}

LET gfx.deeppoint(x, y, z) BE
  IF gfx.ymin <= y <= gfx.ymax DO gfx.deepspan(y, x, z, x, z, minint, maxint)

// The depth at a pixel of the line from a corner to the next, by the steps that it takes to get
// there, across and up.
LET gfx.depthat(from, x, y) = VALOF
{ LET to = from + Gfx.z + 1
  LET taken = ABS (x - from!Gfx.x) + ABS (y - from!Gfx.y)
  LET all = ABS (to!Gfx.x - from!Gfx.x) + ABS (to!Gfx.y - from!Gfx.y)
  RESULTIS gfx.interpolate(taken, 0, all, from!Gfx.z, to!Gfx.z)
}

// Fills a polygon whose corners have three words each, as gfx.outline takes them.
LET gfx.deeppolygon(first, last, near, far) BE
{ gfx.outline(first, last, Gfx.z + 1)
  FOR y = gfx.lowest TO gfx.highest DO
  { LET row = gfx.rows + y * Gfx.rowsize
    LET left, right = row!Gfx.left, row!Gfx.right
    IF left <= gfx.xmax & right >= 0 DO
      gfx.deepspan(y, left, gfx.depthat(row!Gfx.leftcorner, left, y),
                      right, gfx.depthat(row!Gfx.rightcorner, right, y), near, far)
  }
}

LET gfx.deepline(x0, y0, z0, x1, y1, z1) BE
{ gfx.outline(@x0, @x1, Gfx.z + 1)
  FOR y = gfx.lowest TO gfx.highest DO
  { LET row = gfx.rows + y * Gfx.rowsize
    FOR x = gfx.max(row!Gfx.left, 0) TO gfx.min(row!Gfx.right, gfx.xmax) DO
      gfx.deeppoint(x, y, gfx.depthat(@x0, x, y))
  }
}

LET gfx.deeptriangle(near, far, x1, y1, z1, x2, y2, z2, x3, y3, z3) BE
{ LET x4, y4, z4 = x1, y1, z1
  gfx.deeppolygon(@x1, @x4, near, far)
}
