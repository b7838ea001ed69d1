// The pen of two dimensions, for a library whose header calls it currx and curry.

LET moveto(x, y) BE currx, curry := x, y

LET moveby(dx, dy) BE currx, curry := currx + dx, curry + dy

LET drawto(x, y) BE
{ gfx.line(currx, curry, x, y)
  currx, curry := x, y
}

LET drawby(dx, dy) BE drawto(currx + dx, curry + dy)
