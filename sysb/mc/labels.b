// Labels, and the jumps and words of data that wait for them.
//
// Every way to a code label must leave the same number of pushed words in the frame. The first
// that is compiled fixes that number, and the others move words to or from the stack to match it.

MANIFEST
{ Label_address = 0  // In bytes; 0 until it is set
  Label_entry        // Of the function that sets it or jumps to it; 0 for a data label
  Label_round        // Mc_round when that was noted
  Label_depth
  Label_uses         // The index of the last use that waits for it, or -1
  Label_size

  Use_address = 0; Use_isjump; Use_next; Use_size

  Label_highest = 1 << 24
}

LET clearlabel(label) BE
  label!Label_address, label!Label_entry, label!Label_round, label!Label_depth := 0, 0, 0, 0

// The record of a label, which is good until the next call. ENDFN has freed a stale code label.
LET labelled(number) = VALOF
{ LET labels, label = mc!Mc_labels, 0
  WHILE vector_size(labels) <= number * Label_size FOR field = 0 TO Label_size - 1 DO
    vector_push(labels, field = Label_uses -> -1, 0)
  label := vector_items(labels) + number * Label_size
  IF label!Label_entry & label!Label_round ~= mc!Mc_round DO clearlabel(label)
  RESULTIS label
}

LET isdatalabel(label) = label!Label_address ~= 0 & label!Label_entry = 0

// Makes a label one of the present function's, unless it is something else.
LET claim(number) = VALOF
{ LET label = labelled(number)
  IF isdatalabel(label) RESULTIS mistake("L%n is a label of data, not of code", number)
  UNLESS label!Label_entry DO
    label!Label_entry, label!Label_round, label!Label_depth := mc!Mc_entry, mc!Mc_round, mc!Mc_depth
  RESULTIS label!Label_entry = mc!Mc_entry -> TRUE, mistake("L%n is in another function", number)
}

// What DATAL gives for a label that is set: an address of data, or a new token for code.
LET valueof(label) = VALOF
{ LET targets = mc!Mc_targets
  IF isdatalabel(label) RESULTIS label!Label_address
  vector_push(targets, label!Label_entry)
  vector_push(targets, label!Label_address)
  vector_push(targets, label!Label_depth)
  RESULTIS Token_first + vector_size(targets) / Target_size - 1
}

LET settle(label, address, isjump) BE
  TEST isjump THEN writejump(address, label!Label_address) ELSE storeword(address, valueof(label))

// Makes the jump or the word of data at an address refer to a label, now or when that is set.
LET refer(number, address, isjump) BE
{ LET label, uses = labelled(number), mc!Mc_uses
  IF label!Label_address DO { settle(label, address, isjump); RETURN }
  vector_push(uses, address); vector_push(uses, isjump); vector_push(uses, label!Label_uses)
  label!Label_uses := vector_size(uses) - Use_size
  mc!Mc_unsettled := mc!Mc_unsettled + 1
}

// Takes the last use that waits for a label off its list. The result is its record, or 0.
LET takeuse(label) = VALOF
{ LET use = vector_items(mc!Mc_uses) + label!Label_uses
  IF label!Label_uses < 0 RESULTIS 0
  label!Label_uses, mc!Mc_unsettled := use!Use_next, mc!Mc_unsettled - 1
  RESULTIS use
}

LET setlabel(number, address) BE
{ LET label = labelled(number)
  label!Label_address := address
  { LET use = takeuse(label)
    UNLESS use RETURN
    settle(label, use!Use_address, use!Use_isjump)
  } REPEAT
}

// Reports the labels that are still awaited: those that are jumped to or, if `all`, any.
LET reportunset(all) BE IF mc!Mc_unsettled DO
  FOR number = 1 TO vector_size(mc!Mc_labels) / Label_size - 1 DO
  { LET label = labelled(number)
    IF label!Label_uses >= 0 & (all | label!Label_entry) DO
    { mistake("L%n is used, but is never set", number)
      WHILE takeuse(label) LOOP
    }
  }
