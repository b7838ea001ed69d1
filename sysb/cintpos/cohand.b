// The console handler, task 3. It shares the keyboard and the screen among the tasks.
//
// Commands are paced as a patient typist would give them, even if they are piped or pasted: each
// waits until the other tasks have nothing to do, or have had a fair time to do it in.

SECTION "COHAND"

GET "sysb/private/poshdr.h"
GET "sysb/cintpos/library/queues.b"

STATIC
{ inputdevice = 0; outputdevice = 0
  selected = 0                     // The task for which lines are typed
  deferred = 0                     // Packets that came while it waited for one of its own
  reads = 0                        // Requests for lines
  exclusive = FALSE; keyreads = 0  // Whether tasks may ask for single keys, and their requests
  sparekey = pollingch             // One that has come for them
  keypkt = 0; wantedkey = FALSE    // Its packet for a key, and whether that is away
  pacepkt = 0; pacing = FALSE      // The same; arg1 is TRUE until a line is asked for or given
  ended = FALSE                    // Whether the keyboard has come to its end
}

GET "sysb/cintpos/console/use.b"
GET "sysb/cintpos/console/screen.b"
GET "sysb/cintpos/console/lines.b"
GET "sysb/cintpos/console/editing.b"

LET isbreak(ch) = consoleis(Console_typed) & ch = Key_break

LET key(ch) BE
  TEST exclusive & ~isbreak(ch) THEN sparekey := ch
  ELSE TEST consoleis(Console_commands) THEN edit(ch)
  ELSE addtoline(ch)

LET nextkey() = VALOF
{ LET ch = sparekey
  sparekey := pollingch
  RESULTIS exclusive & ch >= 0 -> ch, endstreamch
}

// The host fetches input in large pieces. This takes one byte of that, or gives pollingch.
LET fetched() = VALOF
{ LET source, ch = rootnode!rtn_keyboard!scb_source, pollingch
  sys(Sys_setst, St_kernel)
  IF inputdevice = Device_keyboard & source!scb_pos < source!scb_end DO
    ch, source!scb_pos := source!scb_buf%(source!scb_pos), source!scb_pos + 1
  sys(Sys_setst, St_user)
  RESULTIS ch
}

// Takes this key, and as much of the rest of its line as has been fetched.
LET takekeys(ch) BE
{ IF ch < 0 DO ended := TRUE
  UNTIL ch < 0 DO
  { key(ch)
    ch := exclusive | ch = '*n' | isfull() -> pollingch, fetched()
  }
  IF linelength & (ended | ~consoleis(Console_commands)) DO submit()
}

// A program's terminal is left to edit its own lines, unless single keys are wanted.
LET getkeys() BE
{ LET ch, type = fetched(), consoleis(Console_commands) | exclusive -> Action_ttyin, Action_read
  UNLESS ch = pollingch DO { takekeys(ch); RETURN }
  wantedkey := post(keypkt, inputdevice, type)
  ended := ~wantedkey
}

// For a CLI it reads ahead, so that an escape reaches a task which is not reading.
LET wantskeys() = ended | wantedkey -> FALSE,
                  exclusive -> keyreads ~= 0 & sparekey < 0,
                  consoleis(Console_commands) -> consoleis(Console_typed) | ~isfull(), reads ~= 0

LET ispaced() = VALOF
{ LET read = reads
  IF keyreads | exclusive | ~consoleis(Console_commands) RESULTIS FALSE
  WHILE read DO
  { IF read!pkt_arg1 ~= TRUE & (read!pkt_id = selected | hasanswer(read)) RESULTIS FALSE
    read := read!pkt_link
  }
  RESULTIS TRUE
}

LET haskey() = keyreads & (sparekey >= 0 | ended | ~exclusive) -> TRUE, FALSE

LET hasstep() = haskey() | answerable() | wantskeys() -> TRUE, FALSE

LET step() BE
{ pacepkt!pkt_arg1 := FALSE
  TEST haskey() THEN returnpkt(dequeue(@keyreads), nextkey(), 0)
  ELSE TEST answerable() THEN answer(answerable())
  ELSE IF wantskeys() DO getkeys()
}

LET carryon() BE
{ WHILE consoleis(Console_typed) & wantskeys() DO getkeys()
  WHILE hasstep() & ~ispaced() DO step()
  IF hasstep() & ~pacing DO
  { pacing, pacepkt!pkt_arg1 := TRUE, TRUE
    post(pacepkt, Device_keyboard, Action_untilfree)
  }
  UNLESS istyping() DO servewrites()
}

LET changedevices(pkt) BE
{ LET oldinput, oldoutput = inputdevice, outputdevice
  IF pkt!pkt_arg1 DO inputdevice, ended := pkt!pkt_arg1, FALSE
  IF pkt!pkt_arg2 DO outputdevice := pkt!pkt_arg2
  returnpkt(pkt, oldinput, oldoutput)
}

LET forget(id) BE
{ dropsender(@reads, id)
  dropsender(@keyreads, id)
  dropsender(@writes, id)
  exclusive := FALSE
}

LET serve(pkt) BE
{ SWITCHON pkt!pkt_type INTO
  { CASE Action_read:           enqueue(@reads, pkt); pacepkt!pkt_arg1 := FALSE; RETURN
    CASE Action_write:          enqueue(@writes, pkt); RETURN
    CASE Action_exclusiverdch:  enqueue(@keyreads, pkt); RETURN
    CASE Action_devices:        changedevices(pkt); RETURN
    CASE Action_exclusiveinput: exclusive := pkt!pkt_arg1 ~= 0; ENDCASE
    CASE Action_forget:         forget(pkt!pkt_id); ENDCASE
    DEFAULT:                    returnpkt(pkt, FALSE, Error_action); RETURN
  }
  returnpkt(pkt, TRUE, 0)
}

LET take(pkt) BE
  TEST pkt = keypkt THEN { wantedkey := FALSE; takekeys(pkt!pkt_res1) }
  ELSE TEST pkt = pacepkt THEN { pacing := FALSE; IF pkt!pkt_arg1 DO step() }
  ELSE serve(pkt)

LET start() BE
{ set_process_name("Console_Handler")
  inputdevice, outputdevice, selected := Device_keyboard, Device_screen, Task_cli
  keypkt, pacepkt, line := getvec(pkt_arg1), getvec(pkt_arg1), getvec(Line_bytes / bytesperword)
  { carryon()
    take(deferred -> dequeue(@deferred), taskwait())
  } REPEAT
}
