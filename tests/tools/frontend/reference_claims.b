// What the library's reference says of the routines whose contracts are easy to get wrong.

GET "libhdr"
GET "std/test"

LET selecttext(s) BE
{ LET stream = findinoutput("RAM:")
  LET selected = output()
  selectoutput(stream); writes(s); selectoutput(selected)
  check_equal(rewindstream(stream), TRUE)
  selectinput(stream)
}

LET checkwritten(wanted, write, a, b, c) BE
{ LET stream, selected, text = findinoutput("RAM:"), output(), text_new()
  selectoutput(stream); write(a, b, c); selectoutput(selected)
  rewindstream(stream); selectinput(stream); text_readline(text)
  check_text(text, wanted)
}

LET writing() BE
{ checkwritten("-007", writez, -7, 4); checkwritten("123", writed, 123, 1)
  checkwritten("00FF", writehex, 255, 4); checkwritten("ab  ", writet, "ab", 4)
  checkwritten("   1.50", writeflt, 1.5, 6, 2); checkwritten("  1.5", writeflt, 1.5, 0, 1)
  checkwritten("  1.25e+03", writee, 1250.0, 10, 2); checkwritten("<mess:7>", writef, "%m", 7)
  checkwritten("BLIB: fault: code=3", fault, 3)
}

LET reading() BE
{ LET v = VEC 20
  selecttext(" -12x")
  check_equal(readn(), -12); check_equal(result2, 0)
  check_equal(readn(), 0); check_equal(result2, -1)
  check_equal(rdch(), 'x'); check_equal(rdch(), endstreamch)
  check_equal(unrdch(), TRUE); check_equal(rdch(), 'x')
  selecttext("-1.5e3 x"); check_equal(readflt(), -1500.0); check_equal(readflt(), 0.0)
  selecttext("a *"b*"*n;=")
  FOR kind = 1 TO 5 DO check_equal(rditem(v, 20), kind)
  check_equal(rditem(v, 20), 0)
  check_equal(findarg("FROM/A,TO=AS/K", "as"), 1); check_equal(findarg("FROM", "x"), -1)
}

LET records() BE
{ LET stream = findinoutput("records")
  LET v = VEC 3
  check_equal(recordnote(stream), -1); check_equal(setrecordlength(stream, 4), 0)
  check_equal(put_record("abc", 1, stream), FALSE); check_equal(setbulk(stream, 2000), TRUE)
  check_equal(put_record("abc", 1500, stream), TRUE); check_equal(recordnote(stream), 1501)
  note(stream, v); check_equal(v!0, 1); check_equal(v!1, 6004 - 4096)
  check_equal(get_record(v, 1500, stream), TRUE); check_text(v, "abc")
  check_equal(get_record(v, 2000, stream), FALSE)
  endstream(stream)
  check_equal(renamefile("records", "moved"), 1); check_equal(deletefile("records"), 0)
}

LET hostfiles() BE
{ LET file = VEC 1
  LET v = VEC 3
  check_equal(sys(Sys_openreadwrite, "raw", file), 1)
  check_equal(sys(Sys_write, file, "abc", 4), 4); check_equal(sys(Sys_tell, file), 4)
  check_equal(sys(Sys_seek, file, 0), TRUE); check_equal(sys(Sys_read, file, v, 9), 4)
  check_equal(sys(Sys_filesize, file), 4); check_equal(sys(Sys_close, file), TRUE)
  check_equal(sys(Sys_filemodtime, "raw", v), TRUE); check_equal(v!2, -1)
  check_equal(sys(Sys_openread, "absent", 0, file), 0)
  check_equal(sys(Sys_shellcom, "exit 3"), 3 * 256)
}

LET data() BE
{ LET v = VEC 14
  LET sxv = TABLE 0, 0
  check_equal(splitname(v, ':', "ab:c", 1), 4); check_text(v, "ab")
  check_equal(splitname(v, ':', "ab:c", 4), 0); check_text(v, "c")
  check(string_to_number("'a'")); check_equal(result2, 'a'); check_equal(str2numb("-1x2"), -12)
  check(setlogname("a", "b")); check_text(getlogname("A"), "b"); check_equal(setlogname("a", 0), 0)
  check_equal(copy_bytes(3, "abc" * bytesperword + 1, '.', 2, v * bytesperword), 1)
  check_equal(getword(v, 0), 'b' << 8 | 'a')
  clear_words(v, 2); check_equal(setbit(35, v, TRUE), 0); check(testbit(35, v))
  check_equal(sxpushval(sxv, 7), 1); check_equal(sxv!1!0, 1); check_equal(sxv!1!1, 7)
  check_equal(dat_to_strings((TABLE 1, 47_100_000), v), v)
  check_text(v, "02-Jan-1970"); check_text(v + 5, "13:05:00"); check_text(v + 10, "Friday")
  check_equal(setseed(1), 12345)
}

LET sum(arguments) = VALOF
{ LET total = arguments!0 + arguments!1
  RESULTIS cowait(total) + 1
}

LET coroutines() BE
{ LET co = initco(sum, 200, 3, 4)
  check_equal(result2, 7); check_equal(callco(co, 10), 11)
  check_equal(callco(co, (TABLE 1, 2)), 3); check_equal(deleteco(co), TRUE)
  check_equal(callco(createco(stop, 200), 5), 5)
}

LET debugging() BE
{ check_equal(sys(Sys_settrcount, 0), -1); sys(Sys_trpush, 9); check_equal(sys(Sys_gettrval, 1), 9)
  check_equal(sys(Sys_incdcount, 511), 1); check_equal(sys(Sys_incdcount, 512), -1)
  check_equal(sys(Sys_quit, -1), 0); check_equal(sys(Sys_buttons), -3)
}

LET floats() BE
{ check_equal(sys(Sys_flt, fl_unmk, 1.25), 125); check_equal(result2, -2)
  check_equal(sys(Sys_flt, fl_N2F, 1000, 1250), 1.25)
  check_equal(sys(Sys_flt, fl_F2N, 1000, 1.25), 1250)
  check_equal(sys(Sys_flt, fl_frexp, 12.0), 0.75); check_equal(result2, 4)
  check_equal(sys(Sys_flt, fl_modf, -2.5), -0.5); check_equal(result2, -2.0)
  check_equal(sys(Sys_flt, fl_mod, -7.0, 2.0), -1.0); check_equal(sys(Sys_flt, fl_fix, -2.5), -3)
  check_equal(sys(Sys_flt, fl_fix, 1e30), minint); check(sys(Sys_flt, fl_atan2, 1.0, 0.0) #> 1.5)
  check_equal(sys(Sys_flt, fl_64to32, 1.5), #x3FC00000)
  check_equal(sys(Sys_flt, fl_32to64, #x3FC00000), 0); check_equal(result2, #x3FF80000)
}

LET start() BE
{ writing(); reading(); records(); hostfiles(); data(); coroutines(); debugging(); floats()
  check_finish()
}
