// What the keys mean at a CLI's console: rubbing out, control characters, and the escapes.

MANIFEST { Key_break = 3; Key_end = 4; Key_backspace = 8; Key_kill = 21; Key_delete = 127 }

STATIC
{ echoing = TRUE
  hasexisted = FALSE  // The selected task
  escape = 0  // 0; '@' just after that; or the letter of an escape that is taking its digits
  radix = 0; digitsleft = 0; number = 0
}

LET istyping() = consoleis(Console_typed) & ~exclusive & (linelength | escape) -> TRUE, FALSE

LET echo(ch) BE IF consoleis(Console_typed) & (echoing | ch = '*n') DO showchar(ch)

// A character of UTF-8 may be several bytes.
LET rubout() BE IF linelength DO
{ linelength := linelength - 1 REPEATWHILE linelength & (line%linelength & #xC0) = #x80
  echo('*b'); echo(' '); echo('*b')
}

LET dropline() BE
{ linelength, escape, echoing := 0, 0, TRUE
  echo('*n')
}

LET endinput() BE
{ IF linelength DO submit()
  queueline(0, endstreamch)
}

LET expectdigits(letter, base, count) BE escape, radix, digitsleft, number := letter, base, count, 0

LET digitvalue(ch) = '0' <= ch <= '9' -> ch - '0', 'A' <= ch <= 'F' -> ch - 'A' + 10, maxint

LET endescape(letter) BE
{ escape := 0
  UNLESS letter = 'S' | letter = 'T' DO { addtoline(number); RETURN }
  selected, only, hasexisted := number, letter = 'T' -> number, 0, consoleis(Console_typed)
}

// Anything but a digit cancels the escape.
LET takedigit(ch) BE
{ IF digitvalue(ch) >= radix DO { escape := 0; RETURN }
  number, digitsleft := number * radix + digitvalue(ch), digitsleft - 1
  UNLESS digitsleft DO endescape(escape)
}

LET obeyescape(ch) BE
{ escape := 0
  SWITCHON ch INTO
  { CASE 'A': CASE 'B': CASE 'C': CASE 'D':
      setflags(selected, flag_a << (ch - 'A')); ENDCASE
    CASE 'E': submit(); ENDCASE
    CASE 'Q': endinput(); ENDCASE
    CASE 'F': droplines()
    CASE 'L': dropline(); ENDCASE
    CASE 'H': UNLESS selected = taskid DO hold(selected); ENDCASE
    CASE 'U': unhold(selected); ENDCASE
    CASE 'S': CASE 'T':
              expectdigits(ch, 10, 2); ENDCASE
    CASE 'X': expectdigits(ch, 16, 2); ENDCASE
    CASE 'Y': tagging := ~tagging; ENDCASE
    CASE 'Z': echoing := ~echoing; ENDCASE
    CASE '@': addtoline('@'); ENDCASE
    DEFAULT:  IF '0' <= ch <= '7' DO { expectdigits('0', 8, 3); takedigit(ch) }
  }
}

// A CLI gives up its command. Any other task has its flag B set.
LET interrupt() BE
{ showstring("^C")
  dropline()
  droplines()
  only := 0
  UNLESS abandon(selected) DO setflags(selected, flag_b)
}

// Whether it was one of the terminal's control keys.
LET obeycontrol(ch) = VALOF
{ SWITCHON ch INTO
  { CASE Key_break: interrupt(); ENDCASE
    CASE Key_end:   TEST linelength THEN submit() ELSE { echo('*n'); endinput() }; ENDCASE
    CASE Key_kill:  WHILE linelength DO rubout(); ENDCASE
    DEFAULT:        RESULTIS FALSE
  }
  RESULTIS TRUE
}

// The console goes back to the root CLI when the selected task ends. A task that is still to be
// made may be selected, since piped input is read ahead.
LET checkselected() BE
{ LET tcb = 0 < selected <= rootnode!rtn_tasktab!0 -> rootnode!rtn_tasktab!selected, 0
  IF hasexisted & tcb = 0 DO selected, only := Task_cli, 0
  hasexisted := hasexisted | tcb ~= 0
}

LET edit(ch) BE
{ checkselected()
  IF consoleis(Console_typed) & obeycontrol(ch) RETURN
  IF ch = Key_backspace | ch = Key_delete DO { TEST escape THEN escape := 0 ELSE rubout(); RETURN }
  echo(ch)
  IF ch = '*n' DO escape, echoing := 0, TRUE
  TEST escape = '@' THEN obeyescape(capitalch(ch))
  ELSE TEST escape THEN takedigit(capitalch(ch))
  ELSE TEST ch = '@' THEN escape := ch
  ELSE addtoline(ch)
}
