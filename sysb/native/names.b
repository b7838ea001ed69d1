// What a file's name means: a path of the host, or a descriptor that the program was given.

MANIFEST
{ Path_longest = 1023; Path_upb = Path_longest / bytesperword
  Prefix_longest = 63
  Links_most = 40
  Descriptor_highest = #x7FFFFFFF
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

// The descriptor that the whole C string spells in decimal, or -1.
LET decimalvalue(text) = VALOF
{ LET value = 0
  { UNLESS '0' <= byteat(text) <= '9' & value < Descriptor_highest / 10 RESULTIS -1
    value, text := 10 * value + byteat(text) - '0', text + 1
  } REPEATWHILE byteat(text)
  RESULTIS value
}

LET spells(s, text) = following(s, text) & byteat(text + s%0) = 0 -> TRUE, FALSE

// The descriptor that a path such as /dev/stdout or /dev/fd/3 stands for, or -1.
LET speltdescriptor(path) = VALOF
{ LET digits = following("/dev/fd/", path) | following("/proc/self/fd/", path)
  IF digits RESULTIS decimalvalue(digits)
  RESULTIS spells("/dev/stdin", path) -> Standard_input,
           spells("/dev/stdout", path) -> Standard_output,
           spells("/dev/stderr", path) -> Standard_error, -1
}

// If the C string in the vector names a symbolic link, this puts the link's target in its place.
LET followlink(path) = VALOF
{ LET target = VEC Path_upb
  LET length = linux(Linux_readlinkat, Folder_current, address(path), address(target), Path_longest)
  LET kept, at = 0, 0
  IF length <= 0 RESULTIS FALSE
  UNLESS target%0 = '/' WHILE path%at DO { IF path%at = '/' DO kept := at + 1; at := at + 1 }
  IF kept + length >= Path_longest RESULTIS FALSE
  FOR i = 0 TO length - 1 DO path%(kept + i) := target%i
  path%(kept + length) := 0
  RESULTIS TRUE
}

// The descriptor that a path from joinpath stands for, itself or through links; or -1.
LET nameddescriptor(path) = VALOF
{ LET place = VEC Path_upb
  FOR i = 0 TO Path_upb DO place!i := pointer(path)!i
  FOR links = 0 TO Links_most DO
  { LET fd = speltdescriptor(address(place))
    IF fd >= 0 | ~followlink(place) RESULTIS fd
  }
  RESULTIS -1
}
