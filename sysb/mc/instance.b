// An instance of MC, and the frame of one of its functions. The global `mc` is the selected one.

MANIFEST
{ Mc_seal = 0    // Its own address, until it is closed
  Mc_level       // Of the listing
  Mc_blocks      // A vector of the store that it has taken, to be freed with it
  Mc_maxfno
  Mc_functions   // The entry points, by number
  Mc_callees     // A vector of the numbers that CALL has named
  Mc_stack       // Where pushed words go if a frame has no room for them, or 0

  // Byte addresses
  Mc_datap; Mc_dataend; Mc_codep; Mc_codeend
  Mc_piecewords  // The size of the last piece of store for code
  Mc_codebytes   // In the earlier pieces, less the address of this one

  Mc_lastlabel; Mc_labels; Mc_uses; Mc_targets
  Mc_unsettled   // How many uses are waiting for their labels
  Mc_round       // How many times the code labels have been freed

  // The function that is being made
  Mc_entry       // Or 0 between functions
  Mc_arguments; Mc_locals
  Mc_depth       // How many pushed words are in the frame
  Mc_reachable   // Whether control can come here from the instruction before
  Mc_flagkind    // What Slot_flagkind is known to hold, or Flags_unknown
  Mc_tested      // The register that the last instruction worked on without setting flags, or -1

  Mc_size        // The entry points and the data follow.
}

// A frame. The arguments are followed by the locals, and those by the latest pushed words.
MANIFEST
{ Slot_caller = 0; Slot_entry = 2
  Slot_registers  // A to F
  Slot_spilt = Slot_registers + mc_f + 1  // The address after the older pushed words, or 0
  Slot_left; Slot_right; Slot_flagkind    // The last addition or comparison
  Slot_address; Slot_value                // Of an operand that is not in a fixed word
  Slot_arguments

  Frame_deepest = 64     // The most pushed words in a frame
  Frame_largest = 30000  // The most arguments, or locals
  Stack_words = 1 << 16

  // Whether there was a carry or a borrow into the operation adds 1.
  Flags_unknown = -1; Flags_subtracted; Flags_added = 2
}

// Says that the program has asked for something that cannot be compiled. The result is FALSE.
LET mistake(format, a, b, c) = VALOF
{ writef("Error: %f*n", format, a, b, c)
  RESULTIS FALSE
}

LET isinstance(instance) =
  0 < instance < rootnode!rtn_memsize -> instance!Mc_seal = instance, FALSE

LET needinstance() BE UNLESS isinstance(mc) DO
  sys(Sys_refuse, "no instance of MC is selected; call mcSelect(mcInit(...)) first")

// A vector of zeros that lasts as long as the selected instance.
LET takestore(upb) = VALOF
{ LET v = std.getvec(upb)
  vector_push(mc!Mc_blocks, v)
  sys(Sys_fill, v, upb + 1, 0)
  RESULTIS v
}
