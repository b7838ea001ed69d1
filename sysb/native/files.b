// The sys calls on files. A position is a word, so in 32 bits only the first 2 GB have one.

MANIFEST
{ Permit_all = #o666

  // What is known of an open file
  File_link = 0; File_descriptor; File_mode
  File_isgiven  // Whether it is a copy of a descriptor that the program was started with
  File_origin   // Where that descriptor stood, which is the file's position 0
  File_failed   // Whether a write has failed
  File_name
}

STATIC { openfiles = 0 }

// The link that leads to the descriptor's record. It holds 0 if there is none.
LET linktofile(fd) = VALOF
{ LET link = @openfiles
  WHILE !link & (!link)!File_descriptor ~= fd DO link := !link
  RESULTIS link
}

LET filefield(fd, field) = VALOF
{ LET file = !linktofile(fd)
  RESULTIS file -> file!field, 0
}

// Opens the path for the file's record, and gives the descriptor, or a negative number.
LET openfor(file, path, mode) = VALOF
{ LET given = nameddescriptor(path)
  LET flags = mode | Mode_large | Mode_closeonexec
  LET fd = given >= 0 -> copygiven(given, mode & Mode_access),
                         linux(Linux_openat, Folder_current, path, flags, Permit_all)
  IF fd < 0 RESULTIS fd
  IF isfolder(fd) DO { linuxonce(Linux_close, fd); RESULTIS -1 }
  file!File_descriptor, file!File_mode, file!File_failed := fd, mode, FALSE
  file!File_isgiven, file!File_origin := given >= 0, 0
  IF given >= 0 & offsetof(fd) > 0 DO file!File_origin := offsetof(fd)
  RESULTIS fd
}

// The descriptor of the file that the program calls `name`, or a negative number.
LET openpath(name, path, mode) = VALOF
{ LET file = path -> allocate(File_name + name%0 / bytesperword), 0
  UNLESS file RESULTIS -1
  IF openfor(file, path, mode) < 0 DO { deallocate(file); RESULTIS -1 }
  FOR i = 0 TO name%0 DO (@file!File_name)%i := name%i
  file!File_link, openfiles := openfiles, file
  RESULTIS file!File_descriptor
}

// Tries the folders that the variable lists, and then the current one.
LET openonpath(name, variable) = VALOF
{ LET path = VEC Path_upb
  LET folder = variable -> variablevalue(variable), 0
  WHILE folder & byteat(folder) DO
  { LET end, fd = folder, -1
    UNTIL byteat(end) = 0 | byteat(end) = ':' | byteat(end) = ';' DO end := end + 1
    IF end > folder DO fd := openpath(name, joinpath(path, folder, end - folder, name), Mode_read)
    IF fd >= 0 RESULTIS fd
    folder := byteat(end) -> end + 1, end
  }
  RESULTIS openpath(name, hostpath(name, path), Mode_read)
}

LET opencreating(name, mode) = VALOF
{ LET path = VEC Path_upb
  RESULTIS openpath(name, hostpath(name, path), mode | Mode_create)
}

// Reports the first failure to write the file.
LET failfile(fd, error) BE
{ LET file = !linktofile(fd)
  IF file = 0 | file!File_failed | file!File_mode = Mode_read RETURN
  file!File_failed := TRUE
  emptyscreen()
  losewrite(@file!File_name, error)
}

// Some file systems tell of a failed write only now.
LET closehostfile(fd) = VALOF
{ LET error = linuxonce(Linux_close, fd)
  LET link = linktofile(fd)
  LET file = !link
  IF error = Errno_interrupted DO error := 0  // It is closed all the same.
  IF error DO failfile(fd, error)
  IF file DO { !link := file!File_link; deallocate(file) }
  RESULTIS error = 0
}

// A descriptor that was given may lead where the screen does, and what that holds comes first.
LET keeporder(fd) BE IF filefield(fd, File_isgiven) DO emptyscreen()

LET readhostfile(fd, buffer, count) = VALOF
{ keeporder(fd)
  RESULTIS readfully(fd, address(buffer), count)
}

// The count of bytes written, or -1. The library updates a file by position, so it would put a
// block that has none in the wrong place.
LET writehostfile(fd, buffer, count) = VALOF
{ LET error, done = Errno_toolarge, 0
  LET isupdated = (filefield(fd, File_mode) & Mode_access) = Mode_both
  keeporder(fd)
  UNLESS isupdated & count > 0 & offsetof(fd) > maxint - count DO
    done := writefully(fd, address(buffer), count, @error)
  IF done >= count RESULTIS done
  failfile(fd, error)
  RESULTIS done > 0 -> done, -1
}

LET seekfile(fd, position) = position >= 0 & setoffset(fd, filefield(fd, File_origin) + position)

// An offset of the host's as a position in the file, or -1 if it is none.
LET positionin(fd, offset) = VALOF
{ LET origin = filefield(fd, File_origin)
  RESULTIS offset >= origin -> offset - origin, -1
}

LET fileposition(fd) = positionin(fd, offsetof(fd))

LET filesize(fd) = positionin(fd, sizeof(fd))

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

LET opened(fd, fp) = fd < 0 -> 0, fd + 1
$>LAYOUT2024

LET removefile(name) = VALOF
{ LET path = VEC Path_upb
  RESULTIS linux(Linux_unlinkat, Folder_current, hostpath(name, path), 0) = 0 -> 1, 0
}

LET movefile(old, new) = VALOF
{ LET from = VEC Path_upb
  LET to = VEC Path_upb
  old, new := hostpath(old, from), hostpath(new, to)
  RESULTIS linux(Linux_renameat, Folder_current, old, Folder_current, new) = 0 -> 1, 0
}

LET modificationtime(name, stamp) = VALOF
{ LET path = VEC Path_upb
  LET status = VEC Stat_upb
  LET place = hostpath(name, path)
  LET exists = linux(Linux_statx, Folder_current, place, 0, Stat_usual, address(status)) = 0
  setstamp(stamp, exists -> status!Stat_modified, 0, 0)
  stamp!2 := -1
  RESULTIS exists
}
