// Descriptors: reading and writing whatever kind the host gave, and what Linux knows of each.

MANIFEST
{ Poll_input = 1; Poll_output = 4
  Poll_events = 4  // the byte of the request that holds them
  Wait_never = 0; Wait_forever
  Control_getflags = 1; Control_getmode = 3; Control_copy = 1030

  // What statx gives: a byte's offset, and then those of words
  Stat_kind = 29
  Stat_size = 40 / bytesperword; Stat_modified = 112 / bytesperword; Stat_upb = 255 / bytesperword
  Stat_usual = #x7FF; Stat_nopath = #x1000
  Kind_mask = #xF0; Kind_folder = #x40
}

// Whether reading, or writing, would now end without a wait.
LET isready(fd, event, wait) = VALOF
{ LET request = VEC 1
  LET time = VEC Longs_upb
  request!0, request!1 := fd, 0
  request%Poll_events := event
  RESULTIS linux(Linux_ppoll, address(request), 1, wait -> 0, longs(time, 0, 0, 0, 0), 0, 0) > 0
}

// Waits for input, and gives the count of bytes read, 0 at the end, or minus errno.
LET readsome(fd, a, count) = VALOF
{ LET moved = deathsignal -> Errno_interrupted, linux(Linux_read, fd, a, count)
  UNLESS moved = Errno_again RESULTIS moved
  isready(fd, Poll_input, Wait_forever)
} REPEAT

// Fewer bytes than the count means the end of the file. The result is -1 if none could be read.
LET readfully(fd, a, count) = VALOF
{ LET done = 0
  WHILE done < count DO
  { LET moved = readsome(fd, a + done, count - done)
    IF moved <= 0 RESULTIS done > 0 | moved = 0 -> done, -1
    done := done + moved
  }
  RESULTIS done
}

// Waits for room, and gives the count of bytes written, or minus errno.
LET writesome(fd, a, count) = VALOF
{ LET moved = 0
  IF overdue & ~isready(fd, Poll_output, Wait_never) RESULTIS Errno_again
  moved := linux(Linux_write, fd, a, count)
  UNLESS moved = Errno_again | moved = Errno_interrupted RESULTIS moved
  UNLESS overdue DO isready(fd, Poll_output, Wait_forever)
} REPEAT

// The count of bytes written. If that is not all of them, !error is set to minus errno.
LET writefully(fd, a, count, error) = VALOF
{ LET done = 0
  WHILE done < count DO
  { LET moved = writesome(fd, a + done, count - done)
    IF moved <= 0 DO { !error := moved < 0 -> moved, Errno_io; BREAK }
    done := done + moved
  }
  RESULTIS done
}

// Keeps a file from taking the place of a closed standard stream. What stands in for the stream
// can be neither read nor written, and a shell command does not inherit it.
LET reservestandard() BE FOR fd = Standard_input TO Standard_error DO
{ LET root = VEC 0
  IF linux(Linux_fcntl, fd, Control_getflags) < 0 DO
    linux(Linux_openat, Folder_current, cstring("/", root), Mode_placeonly | Mode_closeonexec)
}

// A copy of a descriptor that the program was started with, if that allows the access; otherwise
// a negative number. Only the runtime's own descriptors have a flag, which closes them on exec.
LET copygiven(fd, access) = VALOF
{ LET allowed = linux(Linux_fcntl, fd, Control_getmode) & Mode_access
  IF linux(Linux_fcntl, fd, Control_getflags) RESULTIS -1
  UNLESS allowed = access | allowed = Mode_both RESULTIS -1
  RESULTIS linux(Linux_fcntl, fd, Control_copy, Standard_error + 1)
}

// Fills status for an open file, and gives whether it could.
LET getstatus(fd, status) = VALOF
{ LET empty = 0
  RESULTIS linux(Linux_statx, fd, address(@empty), Stat_nopath, Stat_usual, address(status)) = 0
}

LET isfolder(fd) = VALOF
{ LET status = VEC Stat_upb
  RESULTIS getstatus(fd, status) -> (status%Stat_kind & Kind_mask) = Kind_folder, FALSE
}

// The file's size in bytes, up to maxint; or -1.
LET sizeof(fd) = VALOF
{ LET status = VEC Stat_upb
  RESULTIS getstatus(fd, status) -> clamped(@status!Stat_size), -1
}
