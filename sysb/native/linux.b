// The process as Linux shows it: system calls, C strings, the environment, the clocks.

MANIFEST
{ Clock_real = 0; Clock_cpu = 2
  Time_seconds = 0; Time_nanoseconds = Wide_words; Time_upb = 2 * Wide_words - 1
  Seconds_perday = 86_400
  Shell_missing = 127; Signal_child = 17
}

STATIC
{ argumentv = 0    // Each of these has the addresses of C strings as longs, and ends with 0.
  environment = 0
  deathsignal = 0  // The signal that the program is to die of, once one has come.
}

// The result is minus errno if the call fails.
LET linuxonce(number, a, b, c, d, e) = (machine!Machine_kernel)(number, a, b, c, d, e)

// Makes a system call, and makes it again after any signal that is not ending the program.
LET linux(number, a, b, c, d, e) = VALOF
{ LET result = linuxonce(number, a, b, c, d, e)
  UNLESS result = Errno_interrupted & deathsignal = 0 RESULTIS result
} REPEAT

// The address of a copy of s in v, which needs Str_upb + 1 words.
LET cstring(s, v) = VALOF
{ FOR i = 1 TO s%0 DO v%(i - 1) := s%i
  v%(s%0) := 0
  RESULTIS address(v)
}

// The address of what follows s in the C string, or 0 if that does not start with s.
LET following(s, text) = VALOF
{ FOR i = 1 TO s%0 UNLESS byteat(text + i - 1) = s%i & s%i ~= 0 RESULTIS 0
  RESULTIS text + s%0
}

// The address of the variable's value, or 0.
LET variablevalue(name) = VALOF
{ LET entry = environment
  WHILE !entry DO
  { LET rest = following(name, !entry)
    IF rest & byteat(rest) = '=' RESULTIS rest + 1
    entry := entry + Long_words
  }
  RESULTIS 0
}

// The seconds are unsigned.
LET setstamp(stamp, seconds, msecs) BE
{ stamp!Dat_days := (seconds >> 1) / (Seconds_perday / 2)
  stamp!Dat_msecs := (seconds - stamp!Dat_days * Seconds_perday) * 1000 + msecs
}

LET readclock(stamp) = VALOF
{ LET time = VEC Time_upb
  linux(Linux_clock, Clock_real, address(time))
  setstamp(stamp, time!Time_seconds + 60 * rootnode!rtn_adjclock, time!Time_nanoseconds / 1_000_000)
  $<EDITION2015 stamp!2 := -1 $>EDITION2015
  RESULTIS TRUE
}

LET cputime() = VALOF
{ LET time = VEC Time_upb
  linux(Linux_clock, Clock_cpu, address(time))
  RESULTIS time!Time_seconds * 1000 + time!Time_nanoseconds / 1_000_000
}

LET sleep(msecs) BE
{ LET time = VEC Longs_upb
  IF msecs <= 0 RETURN
  linux(Linux_nanosleep, longs(time, msecs / 1000, msecs MOD 1000 * 1_000_000, 0, 0), address(time))
}

// The result is the shell's wait status.
LET runshell(command) = VALOF
{ LET shell = VEC 1
  LET flag = VEC 0
  LET text = VEC Str_upb + 1
  LET words = VEC Longs_upb
  LET child, status = linux(Linux_clone, Signal_child, 0, 0, 0, 0), 0
  IF child = 0 DO
  { longs(words, cstring("/bin/sh", shell), cstring("-c", flag), cstring(command, text), 0)
    linux(Linux_execve, words!0, address(words), address(environment))
    linux(Linux_exit, Shell_missing)
  }
  RESULTIS child > 0 & linux(Linux_wait4, child, address(@status), 0, 0) > 0 -> status, -1
}
