// repeat: obey the current line again, until Ctrl-C or, under Cintpos, flag D.

GET "libhdr"

LET start() = VALOF
{ LET at = 0
  IF testflags(flag_d) RESULTIS return_ok
  at := cis!scb_pos - 1
  WHILE at > 0 & cis!scb_buf%(at - 1) ~= '*n' DO at := at - 1
  IF at >= 0 DO cis!scb_pos := at
  RESULTIS return_ok
}
