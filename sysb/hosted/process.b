// What std/ asks of the library: the words of the command, the environment, and its faults.
//
// The host gives the words of a program that it started itself. Those of a CLI's command are read
// from its line. Either way, that line is then no longer a part of the input.

GET "sysb/library/kept.b"

MANIFEST { Fault_nostore = 103; Table_first = 8 }

LET nostore(upb) BE
{ complain("out of store: there is no room for a vector of %n words; give more with %s WORDS*n",
           upb + 1, sys(Sys_setting, Setting_native) -> "natbcpl --memory", "-m")
  abort(Fault_nostore)
}

LET claim(upb) = VALOF
{ LET v = getvec(upb)
  IF v RESULTIS v
  nostore(upb)
} REPEAT

LET ownkept() = VALOF
{ UNLESS iskept(kept) DO
  { kept := claim(Kept_upb)
    fillwords(kept, Kept_upb + 1, 0)
    kept!Kept_self := kept
  }
  RESULTIS kept
}

// A word of this length, whose bytes are still to be filled in. It joins those that are kept.
LET newword(length) = VALOF
{ LET state, upb = ownkept(), length / bytesperword - Word_link
  LET word = claim(upb) - Word_link
  fillwords(word + Word_link, upb + 1, 0)
  word!Word_link, word!Std.wordlength := state!Kept_newest, length
  state!Kept_newest := word
  word%0 := length < Str_maxlength -> length, Str_maxlength
  RESULTIS word
}

// The word that Sys_hostword or Sys_hostvariable gives for a key, or 0.
LET wordfromhost(op, key) = VALOF
{ LET length, word = sys(op, key, 0), 0
  IF length < 0 RESULTIS 0
  word := newword(length)
  sys(op, key, word)
  RESULTIS word
}

LET addargument(word) BE
{ LET count, old = kept!Kept_count, kept!Kept_arguments
  IF count = kept!Kept_room DO
  { kept!Kept_room := 2 * count + Table_first
    kept!Kept_arguments := claim(kept!Kept_room)
    copy_words(old, kept!Kept_arguments, count)
    freevec(old)
  }
  kept!Kept_arguments!count, kept!Kept_count := word, count + 1
}

LET addstring(s) BE
{ LET word = newword(s%0)
  copystring(s, word)
  addargument(word)
}

// The byte that was read last from a stream's buffer, or 0.
LET lastread(scb) = scb!scb_pos > 0 -> scb!scb_buf%(scb!scb_pos - 1), 0

// Passes over what is left of the host's line of arguments, so that rdargs sees an empty one.
LET dropargumentline() BE IF keyboard!scb_inarguments DO
{ UNTIL lastread(keyboard) = '*n' IF readbyte(keyboard) < 0 BREAK
  keyboard!scb_pos, keyboard!scb_end := 0, 0
  keyboard!scb_inarguments, keyboard!scb_noarguments := FALSE, TRUE
}

// As rditem, but = does not end a word. The result is FALSE at the end of the command.
LET readargument(v) = VALOF
{ LET ch = 0
  v%0 := 0
  ch := rdch() REPEATWHILE ch = ' ' | ch = '*t'
  IF isseparator(ch) RESULTIS FALSE
  UNTIL isseparator(ch) | ch = ' ' | ch = '*t' DO
  { LET opensquote = ch = '"' & (v%0 = 0 | v%(v%0) = '=')
    UNLESS opensquote -> readquoted(v, Str_upb) = Item_quoted, addtoitem(v, Str_upb, ch) DO
      refuse("argument %n has no closing quote, or has more than 255 bytes", kept!Kept_count)
    ch := rdch()
  }
  UNLESS ch = endstreamch DO unrdch()
  RESULTIS TRUE
}

LET takeline(scb) BE
{ LET selected = cis
  LET word = VEC Str_upb
  cis := scb
  addstring(cli_commandname)
  UNLESS scb = keyboard & scb!scb_noarguments | isseparator(lastread(scb)) DO
    WHILE readargument(word) DO addstring(word)
  cis := selected
}

// A task of Cintpos that is no CLI has no line, and shares the host's words if there are any.
LET takearguments() BE
{ LET line = isstring(cli_currentinput) -> cli_currentinput, 0
  LET count = line = 0 | line = keyboard -> sys(Sys_setting, Setting_words), 0
  FOR i = 0 TO count - 1 DO addargument(wordfromhost(Sys_hostword, i))
  TEST count THEN IF line DO dropargumentline()
  ELSE TEST line THEN takeline(line) ELSE addstring("")
}

LET argumentcount() = VALOF
{ UNLESS ownkept()!Kept_count DO takearguments()
  RESULTIS kept!Kept_count - 1
}

LET sameword(a, b) = VALOF
{ UNLESS a!Std.wordlength = b!Std.wordlength RESULTIS FALSE
  FOR i = 0 TO a!Std.wordlength / bytesperword UNLESS a!i = b!i RESULTIS FALSE
  RESULTIS TRUE
}

// A value is kept once, however often it is asked for.
LET variable(name) = VALOF
{ LET word = wordfromhost(Sys_hostvariable, name)
  LET older = word -> word!Word_link, 0
  UNTIL older = 0 | sameword(older, word) DO older := older!Word_link
  UNLESS older RESULTIS word
  kept!Kept_newest := word!Word_link
  freevec(word + Word_link)
  RESULTIS older
}

LET isforstd(op) = Sys_argcount <= op <= Sys_nostore

LET servestd(op, a, b, c, d) = VALOF SWITCHON op INTO
{ CASE Sys_argcount:    RESULTIS argumentcount()
  CASE Sys_argument:    RESULTIS argumentcount() >= a >= 0 -> kept!Kept_arguments!a, 0
  CASE Sys_getenv:      RESULTIS variable(a)
  CASE Sys_errorstream: RESULTIS errors
  CASE Sys_refuse:      refuse(a, b, c, d); RESULTIS 0
  CASE Sys_nostore:     nostore(a)
  DEFAULT:              RESULTIS 0
}
