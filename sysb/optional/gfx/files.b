// Writing a canvas to a file. BMP needs nothing but a stream; PNG is compressed by the host.

GET "std/calls"

MANIFEST { Gfx.headerbytes = 54; Gfx.colours = 256 }

// Writes the low bytes of a number, the lowest first.
LET gfx.put(number, bytes) BE FOR i = 0 TO bytes - 1 DO binwrch(number >> 8 * i & 255)

// `tellssize` says whether the header is to give the size of the pixels, which is optional.
LET gfx.putheader(picture, rowbytes, resolution, tellssize) BE
{ LET colours = picture!Picture_palette -> Gfx.colours, 0
  LET start, size = Gfx.headerbytes + 4 * colours, rowbytes * picture!Picture_height
  binwrch('B'); binwrch('M')
  gfx.put(start + size, 4); gfx.put(0, 4); gfx.put(start, 4)
  gfx.put(40, 4); gfx.put(picture!Picture_width, 4); gfx.put(picture!Picture_height, 4)
  gfx.put(1, 2); gfx.put(colours -> 8, 24, 2); gfx.put(0, 4); gfx.put(tellssize -> size, 0, 4)
  gfx.put(resolution, 4); gfx.put(resolution, 4); gfx.put(colours, 4); gfx.put(0, 4)
  FOR i = 0 TO colours - 1 DO gfx.put(picture!Picture_palette!i & #xFFFFFF, 4)
}

LET gfx.putbmp(picture, resolution, tellssize) BE
{ LET bytes, width = picture!Picture_bytes, picture!Picture_width
  LET depth = picture!Picture_palette -> 1, 3
  LET padding = -width * depth & 3
  gfx.putheader(picture, width * depth + padding, resolution, tellssize)
  FOR row = 0 TO picture!Picture_height - 1 DO
  { LET at = picture!Picture_corner + row * picture!Picture_up
    FOR column = 1 TO width DO
    { FOR i = 0 TO depth - 1 DO binwrch(bytes%(at + i))
      at := at + picture!Picture_across
    }
    gfx.put(0, padding)
  }
}

LET gfx.ispng(name) = VALOF
{ LET ending = ".PNG"
  IF name%0 < ending%0 RESULTIS FALSE
  FOR i = 1 TO ending%0 UNLESS capitalch(name%(name%0 - ending%0 + i)) = ending%i RESULTIS FALSE
  RESULTIS TRUE
}

// Writes the file, and tells whether it could. A failure is also reported on standard error.
LET gfx.save(name, picture, resolution, tellssize) = VALOF
{ LET selected, stream = output(), 0
  UNLESS picture!Picture_bytes DO sys(Sys_refuse, "wrgraph needs the canvas of opengraphics")
  IF gfx.ispng(name) RESULTIS sys(Sys_writepng, name, picture)
  stream := findoutput(name)
  UNLESS stream DO { errwritef("wrgraph: cannot write %s*n", name); RESULTIS FALSE }
  selectoutput(stream)
  gfx.putbmp(picture, resolution, tellssize)
  endstream(stream)
  IF selected DO selectoutput(selected)
  RESULTIS TRUE
}
