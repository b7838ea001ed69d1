// Random access and records, on files and RAM streams. The host's part is changeblock(scb, n).
//
// A file's buffer holds its block scb_block; scb_lblock and scb_ldata give its size on the disc.
// A write-only file never takes back what it has sent, so its buffer starts where that ends.

LET positionable(scb) = scb!scb_type = scbt_file | scb!scb_type = scbt_ram

LET bytessent(scb) = canread(scb) -> 0, scb!scb_ldata

LET bufferstart(scb) = scb!scb_block * Block_bytes + bytessent(scb)

LET streamsize(scb) = VALOF
{ LET stored = scb!scb_lblock * Block_bytes + scb!scb_ldata
  LET buffered = bufferstart(scb) + scb!scb_end
  RESULTIS stored > buffered -> stored, buffered
}

LET position(scb) = bufferstart(scb) + scb!scb_pos

LET reachable(scb, offset) = positionable(scb) & 0 <= offset <= streamsize(scb) &
                             (canread(scb) | offset >= bufferstart(scb))

LET moveto(scb, offset) = VALOF
{ UNLESS reachable(scb, offset) RESULTIS FALSE
  IF scb!scb_type = scbt_file & canread(scb) & offset / Block_bytes ~= scb!scb_block DO
    UNLESS changeblock(scb, offset / Block_bytes) RESULTIS FALSE
  scb!scb_pos := offset - bufferstart(scb)
  RESULTIS TRUE
}

LET note(scb, place) = VALOF
{ UNLESS positionable(scb) RESULTIS FALSE
  place!0, place!1 := scb!scb_block, bytessent(scb) + scb!scb_pos
  RESULTIS TRUE
}

LET point(scb, place) = VALOF
{ LET offset = place!0 * Block_bytes + place!1
  IF reachable(scb, offset) RESULTIS moveto(scb, offset)
  refuse("point cannot move the stream '%s' to byte %n", @scb!scb_name, offset)
  RESULTIS FALSE
}

LET rewindstream(scb) = moveto(scb, 0)

LET appendstream(scb) = scb!scb_id = id_inoutscb -> moveto(scb, streamsize(scb)), FALSE

LET stepstream(scb, words) = moveto(scb, position(scb) + words * bytesperword)

LET setrecordlength(scb, bytes) = VALOF
{ LET old = scb!scb_reclen
  scb!scb_reclen := bytes
  RESULTIS old
}

LET hasrecords(scb) = positionable(scb) & scb!scb_reclen > 0

LET recordpoint(scb, number) = hasrecords(scb) -> moveto(scb, number * scb!scb_reclen), FALSE

LET recordnote(scb) = hasrecords(scb) -> position(scb) / scb!scb_reclen, -1

LET get_record(v, number, scb) = VALOF
{ UNLESS recordpoint(scb, number) RESULTIS FALSE
  RESULTIS readbytes(scb, v, scb!scb_reclen) = scb!scb_reclen
}

LET put_record(v, number, scb) = VALOF
{ UNLESS scb!scb_id = id_inoutscb & recordpoint(scb, number) RESULTIS FALSE
  RESULTIS writebytes(scb, v, scb!scb_reclen)
}

// Fills the first n records with zeros.
LET setbulk(scb, n) = VALOF
{ UNLESS rewindstream(scb) RESULTIS FALSE
  FOR i = 1 TO n * scb!scb_reclen UNLESS writebyte(scb, 0) RESULTIS FALSE
  rewindstream(scb)
  RESULTIS TRUE
}
