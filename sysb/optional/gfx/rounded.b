// Rectangles with rounded corners. A plain rectangle and a circle are the two extremes.

// The pixels that lie dx and dy outside each corner of a box, or the two rows between them.
LET gfx.reflect(left, bottom, right, top, dx, dy, filled) BE TEST filled
THEN { gfx.block(left - dx, bottom - dy, right + dx, bottom - dy)
       gfx.block(left - dx, top + dy, right + dx, top + dy)
     }
ELSE { gfx.point(left - dx, bottom - dy); gfx.point(right + dx, bottom - dy)
       gfx.point(left - dx, top + dy); gfx.point(right + dx, top + dy)
     }

// A quarter of a circle round each corner of a box. For each p, q is the integer nearest to the
// root of r*r - p*p, which is so while `slack`, r*r - p*p - q*(q - 1), is positive.
LET gfx.quarters(left, bottom, right, top, r, filled) BE
{ LET p, q, slack = 0, r, r
  WHILE p <= q DO
  { gfx.reflect(left, bottom, right, top, p, q, filled)
    gfx.reflect(left, bottom, right, top, q, p, filled)
    slack := slack - 2 * p - 1
    p := p + 1
    WHILE slack <= 0 & q > 0 DO { q := q - 1; slack := slack + 2 * q }
  }
}

// Both corners are included, and may come in either order. The radius is cut to fit.
LET gfx.rounded(xa, ya, xb, yb, radius, filled) BE
{ LET x0, y0, x1, y1 = gfx.min(xa, xb), gfx.min(ya, yb), gfx.max(xa, xb), gfx.max(ya, yb)
  LET r = gfx.max(0, gfx.min(radius, gfx.min(x1 - x0, y1 - y0) / 2))
  IF r > 0 DO gfx.quarters(x0 + r, y0 + r, x1 - r, y1 - r, r, filled)
  IF filled DO { gfx.block(x0, y0 + r, x1, y1 - r); RETURN }
  gfx.block(x0 + r, y0, x1 - r, y0); gfx.block(x0 + r, y1, x1 - r, y1)
  gfx.block(x0, y0 + r, x0, y1 - r); gfx.block(x1, y0 + r, x1, y1 - r)
}

LET gfx.circle(x, y, r, filled) BE IF r >= 0 DO gfx.rounded(x - r, y - r, x + r, y + r, r, filled)
