// The line that is being typed, and those that wait to be read. A waiting line has the form of the
// reply that will carry it, with its task as the id. One with no buffer is the end of a stream.

MANIFEST { Line_bytes = 4096; Line_typedbytes = 128; Lines_most = 1000 }

STATIC { line = 0; linelength = 0; lines = 0; linecount = 0 }

LET isfull() = linecount >= Lines_most

LET queueline(buffer, length) BE
{ LET waiting = getvec(pkt_res2)
  UNLESS waiting DO { freevec(buffer); RETURN }
  waiting!pkt_id, waiting!pkt_res1, waiting!pkt_res2 := selected, buffer, length
  enqueue(@lines, waiting)
  linecount := linecount + 1
}

LET submit() BE
{ LET buffer = getvec(linelength / bytesperword)
  IF buffer DO
  { copy_words(line, buffer, (linelength + bytesperword - 1) / bytesperword)
    queueline(buffer, linelength)
  }
  linelength := 0
}

LET longestline() = consoleis(Console_commands) -> Line_typedbytes, Line_bytes

LET addtoline(ch) BE
{ line%linelength := ch
  linelength := linelength + 1
  IF ch = '*n' | linelength >= longestline() DO submit()
}

// Takes the first line off this part of the queue. The result is its buffer; result2, its length.
LET takeline(queue) = VALOF
{ LET waiting = dequeue(queue)
  LET buffer, length = waiting!pkt_res1, waiting!pkt_res2
  freevec(waiting)
  linecount, result2 := linecount - 1, length
  RESULTIS buffer
}

LET droplines() BE WHILE lines DO freevec(takeline(@lines))

// Without escapes there is no way to select a task, so a line is for whichever asks first.
LET linefor(read) =
  consoleis(Console_commands) -> findsender(@lines, read!pkt_id), lines -> @lines, 0

LET hasanswer(read) = ended | linefor(read) -> TRUE, FALSE

// The queue of reads from the first that can be answered, or 0.
LET answerable() = VALOF
{ LET queue = @reads
  WHILE !queue & ~hasanswer(!queue) DO queue := !queue
  RESULTIS !queue -> queue, 0
}

LET answer(queue) BE
{ LET read = dequeue(queue)
  LET buffer = linefor(read) -> takeline(linefor(read)), 0
  returnpkt(read, buffer, buffer -> result2, endstreamch)
}
