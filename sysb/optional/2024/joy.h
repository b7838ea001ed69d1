// The operations of sys(Sys_joy, ...). Here joy_avail gives FALSE; sdl.h has the joysticks.

MANIFEST { joy_avail = 0; joy_open; joy_close; joy_clear }
