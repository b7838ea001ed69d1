// Vectors of three floats. Programs often define routines of these names for themselves, so none
// of them calls another by its global.

LET gfx.length(x, y, z) = sys(Sys_flt, fl_radius3, x, y, z)

LET inprod(v, w) = v!0 #* w!0 #+ v!1 #* w!1 #+ v!2 #* w!2

LET crossprod(v, w, result) BE
{ LET x = v!1 #* w!2 #- v!2 #* w!1
  LET y = v!2 #* w!0 #- v!0 #* w!2
  LET z = v!0 #* w!1 #- v!1 #* w!0
  result!0, result!1, result!2 := x, y, z
}

LET radius(v) = gfx.length(v!0, v!1, v!2)

LET distance(p, q) = gfx.length(p!0 #- q!0, p!1 #- q!1, p!2 #- q!2)

// Scales a vector to length 1. One that has next to no length becomes (1, 0, 0).
LET standardize(v) BE
{ LET length = gfx.length(v!0, v!1, v!2)
  TEST length #< 1e-10
  THEN v!0, v!1, v!2 := 1.0, 0.0, 0.0
  ELSE FOR i = 0 TO 2 DO v!i := v!i #/ length
}
