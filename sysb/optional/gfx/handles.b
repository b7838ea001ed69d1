// From the handle that a program gives to the surface that it stands for.

GET "std/calls"
GET "gfx/surface.h"

// The surface, or 0 for the null handle. Anything else is a fault.
LET gfx.surface(handle) = VALOF
{ $<EDITION2024
  // A handle fills two words here, and programs give their address.
  LET surface = 0 < handle < rootnode!rtn_memsize -> !handle, handle
  $>EDITION2024
  $<EDITION2015 LET surface = handle $>EDITION2015
  IF surface = 0 RESULTIS 0
  IF 0 < surface < rootnode!rtn_memsize & surface!Gfx.seal = surface * Gfx.issurface DO
    RESULTIS surface
  sys(Sys_refuse, "SDL was given %n, which is not a surface, or is one that has been freed", handle)
  RESULTIS 0
}
