// Of the routines that gl.h declares, those that mean something without OpenGL. A call of any other
// is a fault that names it.

LET glInit() = VALOF
{ errwritef("cintkit has no OpenGL, so glInit gives FALSE*n")
  RESULTIS FALSE
}

LET glMkScreen(title, w, h) = FALSE

LET glRadius2(x, y) = sys(Sys_flt, fl_radius2, x, y)

LET glRadius3(x, y, z) = sys(Sys_flt, fl_radius3, x, y, z)
