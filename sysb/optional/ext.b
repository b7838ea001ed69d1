// The routines that ext.h declares.

LET extInit() = sys(Sys_ext, EXT_Init)

// Unless cintsys is given --ext, the result is a * b + c, and result2 is a * b - c.
LET extTestfn(a, b, c) = sys(Sys_ext, EXT_Testfn, a, b, c)
