// Ten million packets go to another task of Cintpos and come back.

GET "libhdr"

MANIFEST { Count = 10_000_000 }

LET echo(pkt) BE
{ pkt!pkt_res1 := pkt!pkt_res1 + 1
  qpkt(pkt)
  pkt := taskwait()
} REPEAT

LET start(first) = VALOF
{ LET own = rootnode!rtn_crntask!tcb_seglist
  LET segments = VEC 3
  LET pkt = VEC pkt_res1
  IF first DO echo(first)
  segments!0, segments!1, segments!2, segments!3 := 3, own!1, own!2, cli_module
  pkt!pkt_link, pkt!pkt_id, pkt!pkt_res1 := notinuse, createtask(segments, 1000, 500), 0
  FOR i = 1 TO Count DO { qpkt(pkt); taskwait() }
  writef("%n packets came back*n", pkt!pkt_res1)
  RESULTIS 0
}
