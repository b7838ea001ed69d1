// The classic library, laid over that of Cintsys. Names in capitals are the classic program's
// globals; its routines call one another through those, so a program may replace any of them.

SECTION "CLASSIC"

GET "libhdr"
GET "sysb/private/syshdr.h"

MANIFEST { LIBHDR.BASE = Classic_base }  // GLOBAL_BASE in libformats/ocode/classic.py

GET "sysb/private/classic-globals.h"
GET "sysb/private/classic-implied.h"
GET "sysb/classic/text.b"
GET "sysb/classic/arguments.b"
GET "sysb/classic/older.b"
GET "sysb/classic/ibm370.b"

MANIFEST
{ Frame_caller = -3
  // Enough for the frames of aptovec and moveto on any of the machines, and for the words that
  // --check makes unset when moveto returns
  Aptovec_words = 48
  Aptovec_margin = 100
}

STATIC { exhausted = 0 }  // The stream that has just given ENDSTREAMCH, if the last read did

LET getchar() = VALOF
{ LET ch = rdch()
  exhausted := ch = endstreamch -> cis, 0
  RESULTIS ch
}

// The next read is to give what the last did, even if that was ENDSTREAMCH.
LET ungetchar() = cis = exhausted -> TRUE, unrdch()

LET finish(code) BE stop(code, 0)

LET nothing() BE RETURN

LET openinput(name) = compstring(name, "SYSIN") = 0 -> SYSIN, findinput(name)

LET openoutput(name) = compstring(name, "SYSPRINT") = 0 -> SYSPRINT, findoutput(name)

// Programs go on printing after they have closed a file, and expect to be heard.
LET closeinput() BE { endread(); cis := SYSIN }

LET closeoutput() BE { endwrite(); cos := SYSPRINT }

LET rewind() = rewindstream(cis)

LET scaled(a, b, divisor) = VALOF
{ LET quotient = muldiv(a, b, divisor)
  RESULT2 := result2
  RESULTIS quotient
}

// Its caller carries on with another frame.
LET moveto(frame) BE (@frame)!Frame_caller := frame

LET hasroom(v, upb) = 0 <= upb < currco + currco!co_size - Aptovec_margin - v

// APTOVEC, for a vector that the stack cannot hold.
LET aptoheap(function, upb) = VALOF
{ LET v, result = getvec(upb), 0
  UNLESS v DO sys(Sys_refuse, "APTOVEC has no store for %n words", upb)
  result := function(v, upb)
  freevec(v)
  RESULTIS result
}

// The vector is on the stack, so LONGJUMP frees it. The function's frame goes above the vector.
LET aptovec(function, upb) = VALOF
{ LET frame = @function + Frame_caller
  LET v, unit = frame + Aptovec_words, level() / frame  // A link may be a byte address.
  LET above = v + upb + 1
  UNLESS hasroom(v, upb) RESULTIS aptoheap(function, upb)
  FOR i = 0 TO Aptovec_words - 1 DO above!i := frame!i
  moveto(above * unit)
  RESULTIS function(v, upb)
}

// A program that defines a routine of the library keeps its own.
LET supply(global, value) BE IF !global = globword + (global - @globsize) DO !global := value

LET supplylibhdr() BE
{ supply(@SYSIN, cis); supply(@SYSPRINT, cos)
  supply(@STACKBASE, currco); supply(@STACKEND, currco + currco!co_size)
  supply(@STOP, finish); supply(@ABORT, abort); supply(@MAPSTORE, nothing)
  supply(@LEVEL, level); supply(@LONGJUMP, longjump); supply(@APTOVEC, aptovec)
  supply(@GETVEC, getvec); supply(@FREEVEC, freevec); supply(@MULDIV, scaled)
  supply(@RANDNO, randno); supply(@SETSEED, setseed)

  supply(@FINDINPUT, openinput); supply(@FINDOUTPUT, openoutput); supply(@REWIND, rewind)
  supply(@SELECTINPUT, selectinput); supply(@SELECTOUTPUT, selectoutput)
  supply(@INPUT, input); supply(@OUTPUT, output)
  supply(@ENDREAD, closeinput); supply(@ENDWRITE, closeoutput); supply(@ENDSTREAM, endstream)
  supply(@DELETEFILE, deletefile); supply(@RENAMEFILE, renamefile)
  supply(@RDCH, getchar); supply(@UNRDCH, ungetchar); supply(@WRCH, wrch)

  supply(@WRITES, putstring); supply(@WRITEN, putnumber); supply(@WRITED, putdecimal)
  supply(@WRITEHEX, puthex); supply(@WRITEOCT, putoctal); supply(@WRITEF, putformatted)
  supply(@NEWLINE, putnewline); supply(@NEWPAGE, putnewpage); supply(@READN, getnumber)
  supply(@GETBYTE, getbyte); supply(@PUTBYTE, putbyte)
  supply(@PACKSTRING, packstring); supply(@UNPACKSTRING, unpackstring)
  supply(@CAPITALCH, capitalch); supply(@COMPCH, compch); supply(@COMPSTRING, compstring)
  supply(@RDARGS, readarguments); supply(@RDITEM, rditem); supply(@FINDARG, findarg)

  supply(@CREATECO, createco); supply(@DELETECO, deleteco); supply(@INITCO, initco)
  supply(@CALLCO, callco); supply(@COWAIT, cowait); supply(@RESUMECO, resumeco)
}

// A global by its classic number, for a routine that other systems keep in another place than LIBHDR.
LET numbered(n) = @globsize + LIBHDR.BASE + n

LET supplyibm370() BE
{ supply(numbered(3), abort); supply(numbered(87), getvec); supply(numbered(88), freevec)
  supply(numbered(90), scaled)
  supply(@BACKTRACE, nothing); supply(@RANDOM, random); supply(@MAXVEC, maxvec)
  supply(@TIME, ticks); supply(@DATE, today); supply(@TIMEOFDAY, timeofday)
  supply(@READREC, readrecord); supply(@WRITEREC, writerecord); supply(@WRITESEG, writesegment)
  supply(@SKIPREC, skiprecord); supply(@BINWRCH, binwrch)
  supply(@WRITEO, puteightoctal); supply(@WRITEX, puteighthex)
  supply(@FINDLOG, openlog); supply(@WRITETOLOG, writetolog)
  supply(@PARMS, arguments); supply(@FINDPARM, openarguments)
}

// `room` is a vector of upper bound Words_upb.
LET supplyobcpl(room) BE
{ LET words = argumentvector(room)
  LET count = result2
  supply(@ARGC, count + 1); supply(@ARGV, words); supply(@PARAM, count -> words!1, "")
  supply(numbered(92), capitalch)
  supply(numbered(95), currco); supply(numbered(96), currco + currco!co_size)
}

// A command that sets the start of Cintsys is no classic program.
LET clihook(argument) = VALOF
{ LET line = VEC Str_upb
  LET words = VEC Words_upb
  UNLESS start = globword + 1 RESULTIS start(argument)
  takearguments(line)
  supplylibhdr()
  supplyibm370()
  supplyobcpl(words)
  RESULTIS START(line)
}
