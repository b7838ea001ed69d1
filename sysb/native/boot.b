// The start of a native program: it lays out what the CLI would give a command, and runs it.

MANIFEST
{ $<EDITION2024 Globals_least = 2000 $>EDITION2024
  $<EDITION2015 Globals_least = 1000 $>EDITION2015
  Root_size = 3000  // The layer has given it more than this.
  Seed_first = 12345
}

// Each section lists pairs of a global's number and its value. Its highest global has the value 0.
LET linkprogram(pairs) BE
{ LET globals, end = @globsize, pointer(machine!Machine_globalsend)
  FOR pair = pairs TO end - 1 BY 2 IF pair!1 DO globals!(pair!0) := pair!1
}

LET markglobals(pairs) BE
{ LET globals, end = @globsize, pointer(machine!Machine_globalsend)
  globsize, start := Globals_least, 0
  FOR pair = pairs TO end - 1 BY 2 IF pair!0 > globsize DO globsize := pair!0
  FOR n = 1 TO globsize UNLESS globals!n DO globals!n := globword + n
}

LET nomemory(words) BE
{ saywith("error: the host cannot give ", words, " words of memory; ")
  say("ask natbcpl for less with --memory WORDS or --stack WORDS*n")
  finish(Status_error)
}

LET mapheap(words) = VALOF
{ LET heap = mapzeros(machine!Machine_heap, words << B2Wsh)
  IF Errno_last <= heap < 0 DO nomemory(words)
  RESULTIS pointer(heap)
}

LET layoutmemory(node) BE
{ LET heap, size = mapheap(machine!Machine_memorywords), (machine!Machine_memorywords - 1) & -2
  FOR i = 0 TO rtn_upb DO node!i := 0
  rootnode := joinlayer(node)
  rootnode!rtn_blklist, rootnode!rtn_memsize, rootnode!rtn_sys := heap, heap + size, sys
  $<EDITION2024 rootnode!rtn_system := 1 $>EDITION2024
  !heap := size + 1
  initheap()
}

LET becomeroot(co) BE
{ co!co_parent, co!co_list, co!co_fn, co!co_size := -1, 0, 0, Root_size
  currco, colist := co, co
}

// The last part of the path that the program was started by.
LET nameprogram(name) BE
{ LET text = argumentv!0
  name%0 := 0
  WHILE text & byteat(text) DO
  { IF name%0 < Str_maxlength DO { name%0 := name%0 + 1; name%(name%0) := byteat(text) }
    IF byteat(text) = '/' DO name%0 := 0
    text := text + 1
  }
}

LET setcommandglobals(name) BE
{ cis, cos, currentdir, result2 := keyboard, screen, 0, 0
  cli_standardinput, cli_currentinput, cli_standardoutput := keyboard, keyboard, screen
  cli_commandname, cli_defaultstack := name, machine!Machine_stackwords
  cli_returncode, cli_result2, cli_faillevel := 0, 0, cli_initialfaillevel
  randseed, taskid, tcb := Seed_first, 1, 0
}

// The classic library replaces clihook, once the coroutine has been made.
LET enter(argument) = clihook(argument)

// The program's own globals are set last, since they may replace the library's, and this start.
LET start(machineaddress, pairs, process) BE
{ LET node = VEC rtn_upb
  LET root = VEC Co_stack + 1  // The layer may park it in the first words of its stack.
  LET name = VEC Str_upb
  LET program, ownhook = 0, clihook
  machine, argumentv := pointer(machineaddress), pointer(process) + Long_words
  environment := argumentv + (longat(argumentv, -1) + 1) * Long_words
  ownsys := sys
  catchsignals(handler)
  reservestandard()
  markglobals(pointer(pairs))
  layoutmemory(node)
  becomeroot(root)
  initconsole()
  nameprogram(name)
  setcommandglobals(name)
  program := createco(enter, machine!Machine_stackwords)
  UNLESS program DO nomemory(machine!Machine_stackwords)
  makecommandline()
  linkprogram(pointer(pairs))
  IF clihook ~= ownhook & start = globword + 1 DO firstglobal := Classic_base
  finish(callco(program, 0))
}
