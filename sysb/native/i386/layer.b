// Where the runtime meets machine.s.

LET handler(signal, frame, pc, byte) BE
  TEST (signal = Signal_address | signal = Signal_bus) & byte = pc
  THEN onsignal(Signal_jump, pc, frame)
  ELSE onsignal(signal, (byte & -bytesperword) / bytesperword, frame)

// Gives the place for the rootnode. No program can have it at rootnodeaddr, so it takes `room`.
LET joinlayer(room) = room
