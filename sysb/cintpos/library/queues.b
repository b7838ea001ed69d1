// Queues of packets. A queue is the address of the word that points to its first packet.

LET enqueue(queue, pkt) BE
{ WHILE !queue DO queue := !queue
  pkt!pkt_link, !queue := 0, pkt
}

LET dequeue(queue) = VALOF
{ LET pkt = !queue
  !queue, pkt!pkt_link := pkt!pkt_link, notinuse
  RESULTIS pkt
}

// The rest of the queue from this packet, or 0 if it is not there.
LET findpkt(queue, pkt) = VALOF
{ WHILE !queue & !queue ~= pkt DO queue := !queue
  RESULTIS !queue -> queue, 0
}

// The rest of the queue from the first packet that this task sent, or 0 if there is none.
LET findsender(queue, id) = VALOF
{ WHILE !queue & (!queue)!pkt_id ~= id DO queue := !queue
  RESULTIS !queue -> queue, 0
}

LET dropsender(queue, id) BE
  WHILE findsender(queue, id) DO dequeue(findsender(queue, id))

LET post(pkt, id, type) = VALOF
{ pkt!pkt_link, pkt!pkt_id, pkt!pkt_type := notinuse, id, type
  RESULTIS qpkt(pkt)
}
