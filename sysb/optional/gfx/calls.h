// The operations of sys(Sys_sdl, ...), and the flags that sdl_setvideomode takes and ignores.

MANIFEST
{ sdl_avail = 0; sdl_init; sdl_setvideomode; sdl_quit; sdl_locksurface; sdl_unlocksurface
  sdl_getsurfaceinfo; sdl_getfmtinfo; sdl_geterror; sdl_updaterect; sdl_loadbmp; sdl_blitsurface
  sdl_freesurface = 13; sdl_setalpha; sdl_imgload; sdl_delay; sdl_flip; sdl_displayformat
  sdl_waitevent; sdl_pollevent; sdl_getmousestate; sdl_loadwav; sdl_freewav
  sdl_wm_setcaption; sdl_videoinfo; sdl_maprgb
  sdl_drawline; sdl_drawhline; sdl_drawvline; sdl_drawcircle; sdl_drawrect; sdl_drawpixel
  sdl_drawellipse; sdl_drawfillellipse; sdl_drawround; sdl_drawfillround; sdl_drawfillcircle
  sdl_drawfillrect; sdl_fillrect; sdl_fillsurf
  sdl_numjoysticks; sdl_joystickopen; sdl_joystickclose; sdl_joystickname
  sdl_joysticknumaxes; sdl_joysticknumbuttons; sdl_joysticknumballs; sdl_joysticknumhats
  sdl_joystickeventstate; sdl_getticks; sdl_showcursor; sdl_hidecursor
  sdl_mksurface; sdl_setcolourkey
  sdl_joystickgetbutton; sdl_joystickgetaxis; sdl_joystickgetball; sdl_joystickgethat

  sdl_query = -1; sdl_ignore; sdl_enable
  sdl_init_everything = #xFFFF
  sdl_SWSURFACE = 0; sdl_HWSURFACE = 1; sdl_OPENGL = 2; sdl_ASYNCBLIT = 4; sdl_OPENGLBLIT = #xA
  sdl_RESIZABLE = #x10; sdl_NOFRAME = #x20
  sdl_ANYFORMAT = #x10000000; sdl_HWPALETTE = #x20000000; sdl_DOUBLEBUF = #x40000000
  sdl_FULLSCREEN = #x80000000
}
