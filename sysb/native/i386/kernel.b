// The system calls that take their arguments otherwise on the i386.

// The address of so many new bytes, at or near the place; or minus errno.
LET mapzeros(place, bytes) = VALOF
{ LET access, flags, fd, offset = Protect_read | Protect_write, Map_private | Map_anonymous, -1, 0
  RESULTIS linux(Linux_mmap, address(@place))
}

// Where the descriptor stands, up to maxint; or -1, as for a pipe.
LET offsetof(fd) = VALOF
{ LET offset = VEC 1
  RESULTIS linux(Linux_llseek, fd, 0, 0, address(offset), Seek_here) = 0 -> clamped(offset), -1
}

// Moves the descriptor to an offset, which is unsigned. The result is whether it could.
LET setoffset(fd, offset) = VALOF
{ LET reached = VEC 1
  RESULTIS linux(Linux_llseek, fd, 0, offset, address(reached), Seek_start) = 0
}
