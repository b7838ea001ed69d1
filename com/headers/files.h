// A command's files. Output is gathered in a work file, and reaches its own only if the command
// succeeds. So a failure loses nothing, and a file may be both the input and the output.

GET "command.h"

STATIC { destination = 0; opendestination = 0 }

LET openinput(name) BE
{ LET stream = findinput(name)
  UNLESS stream DO giveup(result2, "Can't open %s", name)
  selectinput(own(stream, endstream))
}

LET copyrest() BE
{ LET ch = binrdch()
  IF ch < 0 RETURN
  wrch(ch)
} REPEAT

// It loses its name at once, so nothing is left behind however the command ends.
LET workfile() = VALOF
{ LET name, stream = claim(Str_upb), 0
  LET unique = sys(Sys_getpid) * 100 + taskid
  copystring("T-WORK00000000", name)
  FOR i = 0 TO 7 DO name%(name%0 - i) := "0123456789ABCDEF"%(1 + (unique >> 4 * i & 15))
  stream := findinoutput(name)
  UNLESS stream RESULTIS findinoutput("RAM:")
  deletefile(name)
  RESULTIS stream
}

LET deliver(work) BE UNLESS failed DO
{ LET stream = opendestination(destination)
  UNLESS stream DO giveup(result2, "Can't open %s for output", destination)
  selectoutput(stream)
  rewindstream(work)
  selectinput(work)
  copyrest()
  endstream(stream)
}

// `open` is findoutput or findappend. With no name, or *, the output stays where it is.
LET sendoutput(name, open) BE IF name & compstring(name, "**") DO
{ destination, opendestination := name, open
  selectoutput(own(own(workfile(), endstream), deliver))
}

LET openoutput(name) BE sendoutput(name, findoutput)

// For the many templates that start FROM/A,TO.
LET openfiles(template) BE
{ arguments(template)
  openinput(argv!0)
  openoutput(argv!1)
}
