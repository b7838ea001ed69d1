// The types of event that getevent gives, and the numbers of the arrow keys.

MANIFEST
{ sdle_active = 1; sdle_keydown; sdle_keyup
  sdle_mousemotion; sdle_mousebuttondown; sdle_mousebuttonup
  sdle_joyaxismotion; sdle_joyballmotion; sdle_joyhatmotion; sdle_joybuttondown; sdle_joybuttonup
  sdle_quit; sdle_syswmevent; sdle_videoresize; sdle_userevent

  sdle_arrowup = 273; sdle_arrowdown; sdle_arrowright; sdle_arrowleft
}
