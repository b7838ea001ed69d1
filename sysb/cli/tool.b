// The stand-in for every command that is one of the host's tools, such as bcpl. The host knows
// which it was loaded for. It hands over the items of the command, and the tool decodes them.

SECTION "TOOL"

GET "libhdr"
GET "syshdr"

LET handover() = VALOF
{ LET item = VEC Str_upb
  SWITCHON rditem(item, Str_upb) INTO
  { CASE Item_word: CASE Item_quoted: sys(Sys_toolword, item)
    CASE Item_equals:                 LOOP
    CASE Item_error:                  RESULTIS FALSE
    DEFAULT:                          RESULTIS TRUE
  } REPEAT
}

LET start() = VALOF
{ LET code = return_severe
  sys(Sys_toolword, 0)
  TEST cis = rootnode!rtn_keyboard & cis!scb_noarguments | handover()
  THEN IF sys(Sys_runtool, start) = 0 DO code := return_ok
  ELSE writef("Bad arguments for %s*n", cli_commandname)
  result2 := 0
  RESULTIS code
}
