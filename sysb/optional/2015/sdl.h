// The library that draws in a window and reads the keys, the mouse and joysticks. GET "sdl.b"
// defines it, and docs/graphics.md describes it. A program may declare g_sdlbase again before this.
// Some of the names only keep the numbers of the others as the original has them.

GLOBAL
{ initsdl: g_sdlbase; mkscreen; setcaption; closesdl; screen; format
  lefts; leftds; rights; rightds; depthscreen; miny; maxy
  joystick; screenxsize; screenysize; colour; maprgb; resizescreen; setcolour
  currx; curry; currz; prevdrawn
  mousex; mousey; mousebuttons; eventtype; eventa1; eventa2; eventa3; eventa4; eventa5
  mksurface; freesurface; selectsurface; currsurf; currxsize; currysize; setcolourkey
  drawpoint; drawpoint3d; moveto; moveby; drawto; drawby; moveto3d; moveby3d; drawto3d; drawby3d
  drawquad; drawtriangle; setlims; drawquad3d; drawtriangle3d; setlims3d
  drawstring; drawcircle; drawrect; drawellipse; drawfillellipse
  drawroundrect; drawfillroundrect; drawfillcircle; drawfillrect
  fillsurf; movesurf; blitsurf; blitsurfrect
  getmousestate; getevent; sdldelay; sdlmsecs; hidecursor; showcursor; updatescreen
  plotf; plotfstr
}

GET "gfx/calls.h"
GET "gfx/events.h"
