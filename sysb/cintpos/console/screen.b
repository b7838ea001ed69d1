// The console handler's output.

STATIC
{ writes = 0       // Requests that have to wait
  only = 0         // If not 0, the one task whose output is shown
  tagging = FALSE  // Whether each line starts with its task's number
  linestart = TRUE
}

// The stream holds its lines back unless it is a terminal; the host empties it whenever it waits.
LET toscreen(bytes, first, last) BE
{ LET screen = rootnode!rtn_screen
  sys(Sys_setst, St_kernel)
  FOR i = first TO last DO
  { IF screen!scb_pos >= screen!scb_bufend DO deplete(screen)
    screen!scb_buf%(screen!scb_pos) := bytes%i
    screen!scb_pos := screen!scb_pos + 1
  }
  screen!scb_end, screen!scb_whole := screen!scb_pos, screen!scb_pos
  IF screen!scb_linemode = Lines_sent DO deplete(screen)
  sys(Sys_setst, St_user)
}

LET todevice(ch) BE
{ LET pkt = VEC pkt_arg1
  pkt!pkt_arg1 := ch
  IF post(pkt, outputdevice, Action_ttyout) DO
  { LET other = taskwait()
    IF other = pkt RETURN
    enqueue(@deferred, other)
  } REPEAT
}

LET show(bytes, first, last) BE IF first <= last DO
{ TEST outputdevice = Device_screen
  THEN toscreen(bytes, first, last)
  ELSE FOR i = first TO last DO todevice(bytes%i)
  linestart := bytes%last = '*n'
}

LET showstring(string) BE show(string, 1, string%0)

LET showchar(ch) BE
{ LET byte = VEC 0
  byte%0 := ch
  show(byte, 0, 0)
}

LET showtag(id) BE
{ IF id >= 100 DO showchar('0' + id / 100)
  showchar('0' + id / 10 MOD 10)
  showchar('0' + id MOD 10)
  showstring(": ")
}

LET showtagged(id, bytes, length) BE FOR i = 0 TO length - 1 DO
{ IF linestart DO showtag(id)
  show(bytes, i, i)
}

LET nextwrite() = only -> findsender(@writes, only), writes -> @writes, 0

LET servewrites() BE WHILE nextwrite() DO
{ LET pkt = dequeue(nextwrite())
  TEST tagging
  THEN showtagged(pkt!pkt_id, pkt!pkt_arg1, pkt!pkt_arg2)
  ELSE show(pkt!pkt_arg1, 0, pkt!pkt_arg2 - 1)
  returnpkt(pkt, TRUE, 0)
}
