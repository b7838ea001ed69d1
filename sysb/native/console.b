// The sys calls on the console. Its input starts with the command's arguments, as a line.

MANIFEST
{ Terminal_get = #x5401; Terminal_set = #x5402
  Termios_local = 3; Termios_upb = 8; Local_lines = 2
  Poll_input = 1
  Status_cannotwrite = 1
}

STATIC
{ commandline = 0; linelength = 0; lineread = 0
  usualterminal = 0  // While a single key is awaited, the settings that must be put back.
}

LET getterminal(fd, settings) = linux(Linux_ioctl, fd, Terminal_get, address(settings)) = 0

LET setterminal(settings) BE linux(Linux_ioctl, Standard_input, Terminal_set, address(settings))

LET isterminal(fd) = VALOF
{ LET settings = VEC Termios_upb
  RESULTIS getterminal(fd, settings)
}

LET restoreterminal() BE IF usualterminal DO { setterminal(usualterminal); usualterminal := 0 }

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

LET hasarguments() = argumentv!0 ~= 0 & argumentv!1 ~= 0

LET spellarguments() BE
{ LET argument = argumentv + 1
  linelength := 0
  WHILE !argument DO { addargument(!argument); argument := argument + 1 }
  addtoline('*n')
}

LET makecommandline() BE IF hasarguments() DO
{ spellarguments()
  commandline := allocate(linelength / bytesperword)
  TEST commandline THEN spellarguments() ELSE linelength := 0
}

LET readcommandline(buffer, count) = VALOF
{ IF count > linelength - lineread DO count := linelength - lineread
  FOR i = 0 TO count - 1 DO buffer%i := commandline%(lineread + i)
  lineread := lineread + count
  RESULTIS count
}

LET saybytes(a, count) BE linux(Linux_write, Standard_error, a, count)

LET say(s) BE saybytes(address(s) + 1, s%0)

LET writeconsole(buffer, count) BE
  UNLESS transfer(Linux_write, Standard_output, buffer, count) = count DO
  { say("error: cannot write standard output*n")
    linux(Linux_exit, Status_cannotwrite)
  }

LET emptyscreen() BE WHILE screen & screen!scb_pos > 0 DO depletescreen(screen)

LET inputisready() = VALOF
{ LET fd, events = Standard_input, Poll_input
  RESULTIS linux(Linux_poll, address(@fd), 1, 0) > 0
}

LET readconsole(buffer, count, how) = VALOF
{ LET usual = VEC Termios_upb
  LET keys = VEC Termios_upb
  IF lineread < linelength RESULTIS readcommandline(buffer, count)
  IF how ~= Read_line & getterminal(Standard_input, usual) DO
  { getterminal(Standard_input, keys)
    keys!Termios_local := keys!Termios_local & ~Local_lines
    usualterminal := usual
    setterminal(keys)
  }
  TEST inputisready()
  THEN how := Read_line
  ELSE emptyscreen()
  TEST how = Read_poll
  THEN count := pollingch
  ELSE { count := linux(Linux_read, Standard_input, address(buffer), count)
         IF count < 0 DO count := 0
       }
  restoreterminal()
  RESULTIS count
}
