// The sys calls on files.

MANIFEST
{ Path_longest = 1023; Path_upb = Path_longest / bytesperword
  Prefix_longest = 63

  Mode_read = 0; Mode_write = 1; Mode_both = 2; Mode_create = #o100; Mode_truncate = #o1000
  Mode_append = #o2000; Mode_closeonexec = #o2000000; Permit_all = #o666
  Seek_start = 0; Seek_here = 1
  Stat_size = 11; Stat_modified = 18; Stat_upb = 23
}

LET nameprefix() = TABLE 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0

LET setnameprefix(s) = VALOF
{ IF s%0 <= Prefix_longest DO copystring(s, nameprefix())
  RESULTIS nameprefix()
}

LET isabsolute(name) = name%0 > 0 & (name%1 = '/' | name%1 = '\')

// Completes a C string in path, whose folder is the `length` bytes at the address `folder`.
// The result is its address, or 0 if it is no possible name, and every system call refuses that.
LET joinpath(path, folder, length, name) = VALOF
{ IF isabsolute(name) DO length := 0
  IF length + 1 + name%0 > Path_longest RESULTIS 0
  FOR i = 0 TO length - 1 DO path%i := byteat(folder + i)
  IF length > 0 DO { path%length := '/'; length := length + 1 }
  FOR i = 1 TO name%0 DO
  { UNLESS name%i RESULTIS 0
    path%(length + i - 1) := name%i = '\' -> '/', name%i
  }
  path%(length + name%0) := 0
  RESULTIS address(path)
}

LET hostpath(name, path) = joinpath(path, address(nameprefix()) + 1, nameprefix()%0, name)

LET openpath(path, mode) = linux(Linux_open, path, mode | Mode_closeonexec, Permit_all)

// Tries the folders that the variable lists, and then the current one.
LET openonpath(name, variable) = VALOF
{ LET path = VEC Path_upb
  LET folder = variable -> variablevalue(variable), 0
  WHILE folder & byteat(folder) DO
  { LET end, fd = folder, -1
    UNTIL byteat(end) = 0 | byteat(end) = ':' | byteat(end) = ';' DO end := end + 1
    IF end > folder DO fd := openpath(joinpath(path, folder, end - folder, name), Mode_read)
    IF fd >= 0 RESULTIS fd
    folder := byteat(end) -> end + 1, end
  }
  RESULTIS openpath(hostpath(name, path), Mode_read)
}

LET opencreating(name, mode) = VALOF
{ LET path = VEC Path_upb
  RESULTIS openpath(hostpath(name, path), mode | Mode_create)
}

// A program keeps a file's descriptor plus 1, so that 0 is never an open file.
$<LAYOUT2024
LET descriptor(fp) = !fp - 1

LET opened(fd, fp) = VALOF
{ IF fd < 0 RESULTIS 0
  fp!0, fp!1 := fd + 1, 0
  RESULTIS 1
}
$>LAYOUT2024

$~LAYOUT2024
LET descriptor(fp) = fp - 1

LET opened(fd) = fd < 0 -> 0, fd + 1
$>LAYOUT2024

LET removefile(name) = VALOF
{ LET path = VEC Path_upb
  RESULTIS linux(Linux_unlink, hostpath(name, path)) = 0 -> 1, 0
}

LET movefile(old, new) = VALOF
{ LET from = VEC Path_upb
  LET to = VEC Path_upb
  RESULTIS linux(Linux_rename, hostpath(old, from), hostpath(new, to)) = 0 -> 1, 0
}

LET filesize(fd) = VALOF
{ LET status = VEC Stat_upb
  RESULTIS linux(Linux_fstat, fd, address(status)) = 0 -> status!Stat_size, -1
}

LET fileposition(fd) = VALOF
{ LET offset = linux(Linux_lseek, fd, 0, Seek_here)
  RESULTIS offset < 0 -> -1, offset
}

LET modificationtime(name, stamp) = VALOF
{ LET path = VEC Path_upb
  LET status = VEC Stat_upb
  LET exists = linux(Linux_stat, hostpath(name, path), address(status)) = 0
  setstamp(stamp, exists -> status!Stat_modified, 0, 0)
  stamp!2 := -1
  RESULTIS exists
}
