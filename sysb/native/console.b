// The sys calls on the console. Its input starts with the command's arguments, as a line.

MANIFEST { Key_end = 4 }  // Ctrl-D

STATIC { commandline = 0; linelength = 0; lineread = 0; screenfailed = FALSE }

// Until commandline has its store, this only counts.
LET addtoline(ch) BE
{ IF commandline DO commandline%linelength := ch
  linelength := linelength + 1
}

// Whether rdargs would otherwise fail to give the argument back as it is.
LET needsquotes(text) = VALOF
{ UNLESS byteat(text) RESULTIS TRUE
  { LET ch = byteat(text)
    IF ch = '*s' | '*t' <= ch <= '*c' | ch = ';' | ch = '=' | ch = '"' RESULTIS TRUE
    text := text + 1
  } REPEATWHILE byteat(text)
  RESULTIS FALSE
}

LET addargument(text) BE
{ LET quoted = needsquotes(text)
  addtoline('*s')
  IF quoted DO addtoline('"')
  WHILE byteat(text) DO
  { LET ch = byteat(text)
    IF quoted & (ch = '**' | ch = '"' | ch = '*n') DO addtoline('**')
    addtoline(ch = '*n' -> 'n', ch)
    text := text + 1
  }
  IF quoted DO addtoline('"')
}

LET hasarguments() = longat(argumentv, -1) > 1

LET spellarguments() BE
{ linelength := 0
  FOR i = 1 TO longat(argumentv, -1) - 1 DO addargument(longat(argumentv, i))
  addtoline('*n')
}

LET makecommandline() BE IF hasarguments() DO
{ spellarguments()
  commandline := allocate(linelength / bytesperword)
  UNLESS commandline DO
  { say("error: there is no room for the arguments; ask natbcpl for more with --memory WORDS*n")
    finish(Status_error)
  }
  spellarguments()
}

LET readcommandline(buffer, count) = VALOF
{ IF count > linelength - lineread DO count := linelength - lineread
  FOR i = 0 TO count - 1 DO buffer%i := commandline%(lineread + i)
  lineread := lineread + count
  RESULTIS count
}

// The program ends if its output cannot be written.
LET writeconsole(buffer, count) BE
{ LET error = 0
  IF screenfailed | writefully(Standard_output, address(buffer), count, @error) >= count RETURN
  screenfailed := TRUE
  losewrite("<stdout>", error)
  UNLESS endingstage DO finish(Status_error)
}

// The count of bytes read, or pollingch. Input that cannot be read has ended.
LET readconsole(buffer, count, how) = VALOF
{ IF lineread < linelength RESULTIS readcommandline(buffer, count)
  TEST how = Read_line THEN releaseterminal() ELSE takekeys(how = Read_key)
  UNLESS isready(Standard_input, Poll_input, Wait_never) DO
  { emptyscreen()
    IF how = Read_poll RESULTIS pollingch
  }
  count := readsome(Standard_input, address(buffer), count)
  RESULTIS count < 0 | takingkeys & count = 1 & buffer%0 = Key_end -> 0, count
}
