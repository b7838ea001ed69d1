// The library that draws pictures and writes them to files. GET "graphics.b" defines it, and
// docs/graphics.md describes it. A program may declare g_grbase again before this.

GLOBAL
{ opengraphics: g_grbase; closegraphics; canvas; canvassize; canvasupb
  xsize; ysize; bmpmode; bpp; palettev
  col_white; col_majenta; col_blue; col_cyan; col_green; col_yellow; col_red; col_black
  currx; curry; currcolour; rowlen; setcolour; drawpoint; drawpoint33
  drawch; drawstr; drawf; drawwrch; drawfstr
  moveto; moveby; drawto; drawby; drawrect; drawfillrect; drawrndrect; fillrndrect
  drawcircle; fillcircle; wrgraph
}

MANIFEST { mode8bit = 1000; mode8bitalt; mode24bit }
