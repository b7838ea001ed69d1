// Streams on the host's files, a block at a time.

MANIFEST { Open_link = 0; Open_stream; Open_upb = Open_stream }

STATIC { writable = 0 }  // A list of the open files that may hold something unwritten.

$<LAYOUT2024
LET handle(scb) = @scb!scb_fd

LET openhandle(scb, op, name, path) =
  op = Sys_openread -> sys(op, name, path, handle(scb)), sys(op, name, handle(scb))
$>LAYOUT2024

$~LAYOUT2024
LET handle(scb) = scb!scb_fd

LET openhandle(scb, op, name, path) = VALOF
{ scb!scb_fd := sys(op, name, path)
  RESULTIS scb!scb_fd
}
$>LAYOUT2024

LET setfilesize(scb, size) BE
  scb!scb_lblock, scb!scb_ldata := size / Block_bytes, size MOD Block_bytes

LET writebuffer(scb) = VALOF
{ scb!scb_write := FALSE
  RESULTIS sys(Sys_write, handle(scb), scb!scb_buf, scb!scb_end) = scb!scb_end
}

// Reads a block at which the host's file already stands.
LET readblock(scb, block) = VALOF
{ LET count = sys(Sys_read, handle(scb), scb!scb_buf, Block_bytes)
  scb!scb_block, scb!scb_pos, scb!scb_end := block, 0, count > 0 -> count, 0
  RESULTIS count >= 0
}

LET storeblock(scb) = VALOF
{ UNLESS scb!scb_write RESULTIS TRUE
  IF scb!scb_block >= scb!scb_lblock DO setfilesize(scb, scb!scb_block * Block_bytes + scb!scb_end)
  sys(Sys_seek, handle(scb), scb!scb_block * Block_bytes)
  RESULTIS writebuffer(scb)
}

LET changeblock(scb, block) =
  storeblock(scb) & sys(Sys_seek, handle(scb), block * Block_bytes) -> readblock(scb, block), FALSE

// A file that is only read needs no seek, so it may as well be a pipe.
LET nextblock(scb) = scb!scb_id = id_inscb -> readblock(scb, scb!scb_block + 1),
                                              changeblock(scb, scb!scb_block + 1)

LET replenishfile(scb) = VALOF
{ IF scb!scb_end = Block_bytes & nextblock(scb) & scb!scb_end > 0 RESULTIS TRUE
  result2 := endstreamch
  RESULTIS FALSE
}

LET depleteupdated(scb) = scb!scb_pos < Block_bytes -> storeblock(scb), nextblock(scb)

// The buffer then covers what is left of the block.
LET depletewritten(scb) = VALOF
{ LET written = scb!scb_end = 0 -> TRUE, writebuffer(scb)
  LET filled = scb!scb_ldata + scb!scb_end
  IF filled = Block_bytes DO scb!scb_block, filled := scb!scb_block + 1, 0
  scb!scb_lblock, scb!scb_ldata, scb!scb_bufend := scb!scb_block, filled, Block_bytes - filled
  scb!scb_pos, scb!scb_end := 0, 0
  RESULTIS written
}

LET flushfile(scb) = ~canwrite(scb) -> TRUE, canread(scb) -> storeblock(scb), depletewritten(scb)

LET flushfiles() BE
{ LET open = writable
  WHILE open DO { flushfile(open!Open_stream); open := open!Open_link }
}

LET rememberfile(scb) BE
{ LET open = allocate(Open_upb)
  IF open DO open!Open_link, open!Open_stream, writable := writable, scb, open
}

LET forgetfile(scb) BE
{ LET link = @writable
  WHILE !link & (!link)!Open_stream ~= scb DO link := !link
  IF !link DO { LET open = !link; !link := open!Open_link; deallocate(open) }
}

LET closefile(scb) = VALOF
{ LET flushed = flushfile(scb)
  forgetfile(scb)
  RESULTIS sys(Sys_close, handle(scb)) & flushed
}

LET openop(id, path) = id = id_inscb -> Sys_openread,
  id = id_outscb -> (path = Path_whole -> Sys_openreplacement, Sys_openwrite),
  id = id_appendscb -> (path = Path_whole -> Sys_openaddition, Sys_openappend), Sys_openreadwrite

// Opens a file for a new stream, which has a buffer of one block.
LET attachfile(scb, name, path) = VALOF
{ UNLESS openhandle(scb, openop(scb!scb_id, path), name, path) RESULTIS FALSE
  scb!scb_endfn := closefile
  IF canread(scb) DO
  { scb!scb_rdfn := replenishfile
    setfilesize(scb, sys(Sys_filesize, handle(scb)))
    readblock(scb, 0)
  }
  IF canwrite(scb) DO
  { scb!scb_wrfn := canread(scb) -> depleteupdated, depletewritten
    rememberfile(scb)
  }
  RESULTIS TRUE
}

LET openfile(name, id, path) = VALOF
{ LET scb = newstream(name, id, scbt_file, Block_bytes)
  IF scb UNLESS attachfile(scb, name, path) DO { freestream(scb); RESULTIS 0 }
  RESULTIS scb
}

LET deletefile(name) = sys(Sys_deletefile, name)

LET renamefile(old, new) = sys(Sys_renamefile, old, new)
