// The library that draws in a window and reads the keys, the mouse and joysticks. GET "sdl.b"
// defines it, and docs/graphics.md describes it. A program may declare g_sdlbase again before this.
// Some of the names only keep the numbers of the others as the original has them.

GLOBAL
{ inprod: g_sdlbase; crossprod; standardize; distance; radius
  screen; screen1; currsurf; currsurf1; format; format1; joystick; joystick1
  screenxsize; screenysize; FLT fscreenxsize; FLT fscreenysize
  FLT fscreencentrex; FLT fscreencentrey; currxsize; currysize; currxupb; curryupb
  leftxv; leftzv; rightxv; rightzv; miny; maxy
  depthv; depthvupb; maxdepth; mindepth; neardepth; fardepth
  currcolour; currx; curry; currx3d; curry3d; currsz3d
  mousex; mousey; mousebuttons; eventtype; eventa1; eventa2; eventa3; eventa4; eventa5

  initsdl; mkscreen; mkscreen3d; maprgb; setcaption; closesdl
  setcolour; setcolourkey; mksurface; freesurface; selectsurface
  moveto; moveby; drawto; drawby; drawch
  fontW; fontH; charHsep; charVsep; charLmargin; write_ch_slice; fonttab; resizescreen; selectfont
  fillsurf; movesurf; blitsurf; blitsurfrect; interpolate
  drawpoint; drawstr; drawtriangle; drawquad; setlims; drawcircle; drawrect; drawrndrect
  drawellipse; drawfillcircle; drawfillrect; drawfillrndrect; drawfillellipse
  moveto3d; moveby3d; drawto3d; drawby3d; drawpoint3d; drawtriangle3d; drawquad3d
  setlims3d; setdepthlimits
  getmousestate; getevent; sdldelay; sdlmsecs; hidecursor; showcursor; updatescreen
  drawf; drawfstr
}

GET "gfx/calls.h"
GET "gfx/events.h"
