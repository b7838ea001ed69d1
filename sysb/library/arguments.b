// rdargs: a command line read against a template such as "FROM/A,TO=AS/K,N/S".
//
// A template may be longer than a string, so it goes by its bytes, from 1, and its length.

MANIFEST
{ Key_needed = 1; Key_named = 2; Key_number = 4; Key_switch = 8; Key_prompt = 16; Key_bad = 32
  Error_arguments = 120

  // The state of one call
  Args_keys = 0; Args_length; Args_slots; Args_count; Args_free; Args_last; Args_upb = Args_last
}

// Where the names of an argument start; beyond the template if there is no such argument.
LET keystart(keys, length, number) = VALOF
{ LET at = 1
  WHILE number > 0 & at <= length DO
  { IF keys%at = ',' DO number := number - 1
    at := at + 1
  }
  RESULTIS at
}

LET nameend(keys, length, at) = VALOF
{ UNTIL at > length | keys%at = ',' | keys%at = '=' | keys%at = '/' DO at := at + 1
  RESULTIS at
}

LET spells(keys, at, end, word) = VALOF
{ UNLESS end - at = word%0 RESULTIS FALSE
  FOR i = 1 TO word%0 IF compch(keys%(at + i - 1), word%i) RESULTIS FALSE
  RESULTIS TRUE
}

LET findkey(keys, length, word) = VALOF
{ LET at, number = 1, 0
  { LET end = nameend(keys, length, at)
    IF spells(keys, at, end, word) RESULTIS number
    UNTIL end > length | keys%end = ',' | keys%end = '=' DO end := end + 1
    IF end > length RESULTIS -1
    IF keys%end = ',' DO number := number + 1
    at := end + 1
  } REPEAT
}

LET findarg(keys, word) = findkey(keys, keys%0, word)

LET qualifier(letter) = VALOF SWITCHON capitalch(letter) INTO
{ CASE 'A': RESULTIS Key_needed
  CASE 'K': RESULTIS Key_named
  CASE 'N': RESULTIS Key_number
  CASE 'S': RESULTIS Key_switch
  CASE 'P': RESULTIS Key_prompt
  DEFAULT:  RESULTIS Key_bad
}

// Which of the wanted qualifiers an argument has.
LET qualified(args, number, wanted) = VALOF
{ LET keys, length, found = args!Args_keys, args!Args_length, 0
  FOR at = keystart(keys, length, number) TO length - 1 DO
  { IF keys%at = ',' BREAK
    IF keys%at = '/' DO found := found | qualifier(keys%(at + 1))
  }
  RESULTIS found & wanted
}

LET soundtemplate(args) = VALOF
{ FOR i = 0 TO args!Args_count - 1 DO
  { LET found = qualified(args, i, Key_bad | Key_switch | Key_number)
    IF found >= (Key_switch | Key_number) RESULTIS FALSE
  }
  RESULTIS args!Args_free <= args!Args_last + 1
}

LET nextitem(args) = wholeitem(args!Args_free, args!Args_last - args!Args_free)

LET isvalue(item) = item = Item_word | item = Item_quoted

// Keeps the item just read as the value of an argument.
LET keepitem(args, number) = VALOF
{ LET value, words = args!Args_free, 1
  TEST qualified(args, number, Key_number)
  THEN TEST string_to_number(value) THEN !value := result2 ELSE RESULTIS FALSE
  ELSE words := value%0 / bytesperword + 1
  args!Args_slots!number, args!Args_free := value, value + words
  RESULTIS TRUE
}

LET takenamed(args, number) = VALOF
{ LET item = 0
  IF args!Args_slots!number RESULTIS FALSE
  IF qualified(args, number, Key_switch) DO { args!Args_slots!number := TRUE; RESULTIS TRUE }
  item := nextitem(args)
  IF item = Item_equals DO item := nextitem(args)
  RESULTIS isvalue(item) -> keepitem(args, number), FALSE
}

LET takeunnamed(args) = VALOF
{ FOR i = 0 TO args!Args_count - 1 UNLESS args!Args_slots!i DO
    UNLESS qualified(args, i, Key_named | Key_switch) RESULTIS keepitem(args, i)
  RESULTIS FALSE
}

LET writekeys(args, from, to, ending) BE
{ FOR at = from TO to DO wrch(args!Args_keys%at)
  writes(ending)
  deplete(cos)
}

// Answers a ? that ends a line with the template.
LET answered(args) = VALOF
{ LET word = args!Args_free
  UNLESS word%0 = 1 & word%1 = '?' RESULTIS FALSE
  SWITCHON rdch() INTO
  { CASE '*n':        writekeys(args, 1, args!Args_length, ": "); RESULTIS TRUE
    DEFAULT:          unrdch()
    CASE endstreamch: RESULTIS FALSE
  }
}

LET takeitems(args) = VALOF
{ LET item, number = nextitem(args), -1
  IF item = Item_end | item = Item_newline | item = Item_semicolon RESULTIS TRUE
  UNLESS isvalue(item) RESULTIS FALSE
  IF item = Item_word DO
  { IF answered(args) LOOP
    number := findkey(args!Args_keys, args!Args_length, args!Args_free)
  }
  UNLESS number < 0 -> takeunnamed(args), takenamed(args, number) RESULTIS FALSE
} REPEAT

// Reads up to the end of the command, unless that is what was read last.
LET skiprest() BE { unrdch(); skipcommand() }

LET askfor(args, number) = VALOF
{ LET keys, length, answer = args!Args_keys, args!Args_length, args!Args_free
  LET from, switch = keystart(keys, length, number), qualified(args, number, Key_switch)
  writekeys(args, from, nameend(keys, length, from) - 1, switch -> " (yes/no) > ", " > ")
  IF isvalue(nextitem(args)) TEST switch
  THEN args!Args_slots!number := compstring(answer, "yes") = 0 | compstring(answer, "y") = 0
  ELSE UNLESS keepitem(args, number) RESULTIS FALSE
  skiprest()
  RESULTIS TRUE
}

LET complete(args) = VALOF
{ LET mayask = cis & cos & cis!scb_type = scbt_console & cos!scb_type = scbt_console -> TRUE, FALSE
  IF mayask FOR i = 0 TO args!Args_count - 1 UNLESS args!Args_slots!i DO
    IF qualified(args, i, Key_prompt) UNLESS askfor(args, i) RESULTIS FALSE
  FOR i = 0 TO args!Args_count - 1 UNLESS args!Args_slots!i DO
    IF qualified(args, i, Key_needed) RESULTIS FALSE
  RESULTIS TRUE
}

// A program that the host started with no arguments has no line of them before its input.
LET lineisabsent() = VALOF
{ UNLESS cis & cis = rootnode!rtn_keyboard & cis!scb_noarguments RESULTIS FALSE
  cis!scb_noarguments := FALSE
  RESULTIS TRUE
}

LET readarguments(keys, length, slots, upb) = VALOF
{ LET count, absent = 1, lineisabsent()
  LET args = VEC Args_upb
  FOR at = 1 TO length IF keys%at = ',' DO count := count + 1
  args!Args_keys, args!Args_length, args!Args_slots := keys, length, slots
  args!Args_count, args!Args_free, args!Args_last := count, slots + count, slots + upb
  fillwords(slots, upb + 1, 0)
  IF soundtemplate(args) & (absent | takeitems(args)) & complete(args) DO
  { result2 := 0
    RESULTIS args!Args_free
  }
  UNLESS absent DO skiprest()
  result2 := Error_arguments
  RESULTIS 0
}

// The result is the address of the first word of slots that is not used, or 0 on failure.
LET rdargs(keys, slots, upb) = readarguments(keys, keys%0, slots, upb)

LET rdargs2(first, second, slots, upb) = VALOF
{ LET keys = VEC 2 * Str_maxlength / bytesperword
  FOR i = 1 TO first%0 DO keys%i := first%i
  FOR i = 1 TO second%0 DO keys%(first%0 + i) := second%i
  RESULTIS readarguments(keys, first%0 + second%0, slots, upb)
}
