// bounce: send back every packet that comes. Start it with `run bounce`, and try `send`.

GET "libhdr"

LET start() BE
{ LET pkt = taskwait()
  qpkt(pkt)
} REPEAT
