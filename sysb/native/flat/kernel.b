// The system calls that take their arguments otherwise on a 64-bit processor.

// The address of so many new bytes, which are at the place; or minus errno.
LET mapzeros(place, bytes) = VALOF
{ LET flags = Map_private | Map_anonymous | Map_fixed
  RESULTIS linux(Linux_mmap, place, bytes, Protect_read | Protect_write, flags, -1)
}

// Where the descriptor stands, up to maxint; or -1, as for a pipe.
LET offsetof(fd) = VALOF
{ LET offset = linux(Linux_lseek, fd, 0, Seek_here)
  RESULTIS offset < 0 -> -1, offset
}

// Moves the descriptor to an offset. The result is whether it could.
LET setoffset(fd, offset) = linux(Linux_lseek, fd, offset, Seek_start) >= 0
