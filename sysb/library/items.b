// The items that a command line is made of.

LET isseparator(ch) = ch = '*n' | ch = ';' | ch = endstreamch

LET addtoitem(v, upb, ch) = VALOF
{ LET length = upb < 0 -> maxint, v%0 + 1
  IF length > Str_maxlength | length / bytesperword > upb RESULTIS FALSE
  v%0, v%length := length, ch
  RESULTIS TRUE
}

// Gives up on an item. Result2 tells in what kind of item the stream is left, if any.
LET unfinished(kind) = VALOF
{ result2 := kind
  RESULTIS Item_error
}

LET readquoted(v, upb) = VALOF
{ LET ch = rdch()
  IF ch = '"' RESULTIS upb < 0 -> unfinished(0), Item_quoted
  IF ch = '*n' RESULTIS unfinished(0)
  IF ch = '**' DO
  { ch := rdch()
    IF capitalch(ch) = 'N' DO ch := '*n'
  }
  IF ch < 0 RESULTIS unfinished(0)
  UNLESS addtoitem(v, upb, ch) RESULTIS unfinished(Item_quoted)
} REPEAT

LET readunquoted(v, upb, ch) = VALOF
{ UNTIL isseparator(ch) | ch = ' ' | ch = '*t' | ch = '=' DO
  { UNLESS addtoitem(v, upb, ch) RESULTIS unfinished(Item_word)
    ch := rdch()
  }
  UNLESS ch = endstreamch DO unrdch()
  RESULTIS Item_word
}

LET rditem(v, upb) = VALOF
{ LET ch = 0
  fillwords(v, upb + 1, 0)
  ch := rdch() REPEATWHILE ch = ' ' | ch = '*t' | ch = '*c'
  SWITCHON ch INTO
  { CASE endstreamch: RESULTIS Item_end
    CASE '*n':        RESULTIS Item_newline
    CASE ';':         RESULTIS Item_semicolon
    CASE '=':         RESULTIS Item_equals
    CASE '"':         RESULTIS readquoted(v, upb)
    DEFAULT:          RESULTIS readunquoted(v, upb, ch)
  }
}
