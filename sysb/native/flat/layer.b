// Where the runtime meets the layer.

LET handler(signal, detail, pc, frame) BE
{ LET earlier = faultpc
  UNLESS faultcause DO faultpc := pc
  onsignal(signal, detail, frame)
  faultpc := earlier
}

LET floatoperation(op, a, b, c) = (machine!Machine_float)(op, a, b, c)

// Sets the globals that the layer supplies, and gives the place for the rootnode.
LET joinlayer(room) = VALOF
{ muldiv, changeco := machine!Machine_muldiv, machine!Machine_changeco
  level, longjump := machine!Machine_level, machine!Machine_longjump
  rootnodeaddr!rtn_boot := machine
  RESULTIS rootnodeaddr
}
