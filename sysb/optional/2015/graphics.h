// The library that draws pictures and writes them to files. GET "graphics.b" defines it, and
// docs/graphics.md describes it. A program may declare g_grfbase again before this.

GLOBAL
{ opengraphics: g_grfbase; closegraphics; canvas; canvassize; canvasupb
  xsize; ysize; colourtab; rowlen; wrpixel
  wrpixel33; plotx; ploty; plotcolour; plotch; plotstr; moveto; moveby; drawto; drawby
  drawrect; fillrect; drawrndrect; fillrndrect; drawcircle; fillcircle; wrgraph
}

MANIFEST
{ col_white = 0; col_rb = 30; col_b = 70; col_gb = 110; col_g = 150; col_rg = 190; col_r = 230
  col_black = 255
}
