// Bytes to and from the selected streams. Each routine does the common case itself, in a few
// instructions, and leaves the rest to a function that is seldom called.

MANIFEST { Fault_input = 186; Fault_output = 187 }

// Calls the stream's own function to refill its buffer. If that fails, result2 says why.
LET replenish(scb) = VALOF
{ IF scb!scb_rdfn & scb!scb_end >= 0 RESULTIS (scb!scb_rdfn)(scb)
  result2 := endstreamch
  RESULTIS FALSE
}

LET deplete(scb) = VALOF
{ IF scb!scb_wrfn & scb!scb_end >= 0 RESULTIS (scb!scb_wrfn)(scb)
  result2 := 0
  RESULTIS FALSE
}

LET readbyte(scb) = VALOF
{ UNLESS scb DO { abort(Fault_input); RESULTIS endstreamch }
  UNTIL scb!scb_pos < scb!scb_end UNLESS replenish(scb) DO
  { UNLESS result2 = timeoutch RESULTIS result2 < 0 -> result2, endstreamch
    IF timeoutch <= scb!scb_timeoutact <= endstreamch RESULTIS scb!scb_timeoutact
  }
  scb!scb_pos := scb!scb_pos + 1
  RESULTIS scb!scb_buf%(scb!scb_pos - 1)
}

LET binrdch() = VALOF
{ LET scb = cis
  LET pos = scb!scb_pos
  IF pos >= scb!scb_end RESULTIS readbyte(scb)
  scb!scb_pos := pos + 1
  RESULTIS scb!scb_buf%pos
}

LET readtext(scb) = VALOF
{ LET ch = readbyte(scb)
  UNLESS ch = '*c' RESULTIS ch
} REPEAT

LET rdch() = VALOF
{ LET scb = cis
  LET pos = scb!scb_pos
  IF pos < scb!scb_end DO
  { LET ch = scb!scb_buf%pos
    scb!scb_pos := pos + 1
    UNLESS ch = '*c' RESULTIS ch
  }
  RESULTIS readtext(scb)
}

LET unrdch() = VALOF
{ IF cis!scb_pos <= 0 RESULTIS FALSE
  cis!scb_pos := cis!scb_pos - 1
  RESULTIS TRUE
}

LET writebyte(scb, ch) = VALOF
{ UNLESS scb DO { abort(Fault_output); RESULTIS FALSE }
  IF scb!scb_pos >= scb!scb_bufend DO
  { UNLESS deplete(scb) RESULTIS FALSE
    UNLESS scb!scb_buf RESULTIS TRUE
  }
  scb!scb_buf%(scb!scb_pos) := ch
  scb!scb_pos, scb!scb_write := scb!scb_pos + 1, TRUE
  IF scb!scb_end < scb!scb_pos DO scb!scb_end := scb!scb_pos
  RESULTIS TRUE
}

LET binwrch(ch) = VALOF
{ LET scb = cos
  LET pos = scb!scb_pos
  IF pos >= scb!scb_bufend RESULTIS writebyte(scb, ch)
  scb!scb_buf%pos := ch
  scb!scb_pos, scb!scb_write := pos + 1, TRUE
  IF scb!scb_end <= pos DO scb!scb_end := pos + 1
  RESULTIS TRUE
}

// An interactive stream is sent a line or a page at a time.
LET writetext(scb, ch) = VALOF
{ LET mode = 0
  UNLESS writebyte(scb, ch) RESULTIS FALSE
  UNLESS scb!scb_type < 0 & (ch = '*n' | ch = '*p') RESULTIS TRUE
  IF scb!scb_type = scbt_console DO mode := scb!scb_linemode
  IF mode = Lines_held DO { scb!scb_whole := scb!scb_pos; RESULTIS TRUE }
  IF ch = '*n' & mode ~= Lines_sent DO writebyte(scb, '*c')
  RESULTIS deplete(scb)
}

LET wrch(ch) = VALOF
{ LET scb = cos
  LET pos = scb!scb_pos
  IF pos >= scb!scb_bufend | ch <= '*p' RESULTIS writetext(scb, ch)
  scb!scb_buf%pos := ch
  scb!scb_pos, scb!scb_write := pos + 1, TRUE
  IF scb!scb_end <= pos DO scb!scb_end := pos + 1
  RESULTIS TRUE
}

LET newline() BE wrch('*n')

LET newpage() BE wrch('*p')

// How many of the n bytes there were.
LET readbytes(scb, v, n) = VALOF
{ FOR i = 0 TO n - 1 DO
  { LET ch = readbyte(scb)
    IF ch < 0 RESULTIS i
    v%i := ch
  }
  RESULTIS n
}

LET writebytes(scb, v, n) = VALOF
{ FOR i = 0 TO n - 1 UNLESS writebyte(scb, v%i) RESULTIS FALSE
  RESULTIS TRUE
}

LET readwords(v, n) = readbytes(cis, v, n * bytesperword) / bytesperword

LET writewords(v, n) = writebytes(cos, v, n * bytesperword)

LET writeutf8(code) BE
{ LET following = 1
  UNTIL code >> (5 * following + 6) = 0 | following = 5 DO following := following + 1
  wrch((#xFF80 >> following | code >> (6 * following)) & 255)
  FOR i = following - 1 TO 0 BY -1 DO wrch(#x80 | code >> (6 * i) & #x3F)
}

LET codewrch(code) BE
{ IF code < 0 DO { cos!scb_encoding := code; RETURN }
  IF code < 128 DO { wrch(code); RETURN }
  TEST cos!scb_encoding = GB2312
  THEN { wrch(code / 100 + 160); wrch(code MOD 100 + 160) }
  ELSE writeutf8(code)
}
