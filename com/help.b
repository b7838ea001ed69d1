// help: list the commands, or describe a command or a name of the library.

GET "lib/command.b"

STATIC { found = FALSE }

LET heading(title) BE UNLESS argv!0 DO writef("*n%s*n", title)

LET entry(name, template, purpose) BE TEST argv!0
THEN UNLESS compstring(name, argv!0) DO
     { writef(template%0 -> "%s %s*n  %s*n", "%s%+*n  %s*n", name, template, purpose)
       found := TRUE
     }
ELSE writef("  %12t %s*n", name, purpose)

LET compiling() BE
{ heading("Compiling and inspecting")
  entry("bcpl", "FROM/A,TO/K,...", "Compile; bcpl --help lists the options")
  entry("bcpl2sial", "FROM/A,TO/K,...", "Compile to SIAL")
$<EDITION2015
  entry("bcpl64", "FROM/A,TO/K,...", "Compile for 64-bit words")
  entry("xbcpl", "FROM/A,TO/K,...", "The same as bcpl")
$>EDITION2015
  entry("procode", "FROM,TO/K", "List an OCODE file")
  entry("hunkdump", "FROM,TO/K", "List and disassemble an object")
  entry("sial-sasm", "FROM,TO/K", "List a SIAL file")
  entry("sial-386", "FROM,TO/K", "Translate SIAL to i386 assembler")
  entry("bcplxref", "FROM/A,TO/K,PAT/K", "List the names in a source, with their lines")
  entry("sortxref", "FROM/A,TO/K,FNS/S", "Sort and filter what bcpl's XREF wrote")
  entry("casech", "FROM/A,TO/K,DICT/K,U/S,L/S,A/S", "Change the case of the words in a source")
  entry("bmake", "TARGET,FILE/K,TO/K,-M/S,-L/S,-P/S,-R/S,-S/S,-C/S,-D/S",
        "Bring a target up to date")
  entry("bgpm", "FROM,TO/K,UPB/K/N,-T/S", "Expand GPM macros")
}

LET files() BE
{ heading("Files")
  entry("type", "FROM/A,TO/K,OPT/K", "Show a text; OPT N numbers its lines")
  entry("input", "TO/A,TERM/K", "Copy the lines that follow to a file, up to /**")
  entry("append", "FROM/A,TO/K", "Add one file to the end of another")
  entry("join", ",,,,,,,,,,,,,,,TO=AS/A/K", "Put up to 15 files end to end")
  entry("delete", ",,,,,,,,,,-F/S", "Delete up to ten files; -f hides failures")
  entry("rename", "FROM/A,TO=AS/A/K", "Rename a file")
  entry("compare", "FILE1/A,FILE2/A,TO/K,OPT/K", "Show the lines that differ; code 5 if any do")
  entry("checksum", "FROM/A,TO/K,IGNOREWS/S", "Give a text's checksum")
  entry("sortlines", "FROM/A,TO/K", "Sort lines and drop repeats")
  entry("wordfreq", "", "Count the words of standard input")
  entry("detab", "FROM/A,TO/K,SEP/K/N", "Turn tabs to spaces; SEP is 4 by default")
  entry("nlconv", "FILE/A,TOUNIX/S,TODOS/S,Q/S", "Change a file's line ends")
  entry("hexdump", "FROM/A,N/N,P/N,RL/K/N,RLB/K/N,TO/K,...", "Show bytes or records in hex")
  entry("typehex", "FROM/A,TO/K", "Show a file as words in hex")
  entry("bin-hex", "FROM/A,TO/K", "Turn bytes to pairs of hex digits")
  entry("hex-bin", "FROM/A,TO/K", "Turn them back")
  entry("bin-x8", "FROM/A,TO/K", "Turn bytes to words in hex, by default in JUNK")
  entry("x8-bin", "FROM/A,TO/K", "Turn them back, by default in JUNK")
  entry("edit", "FROM/A,TO,WITH/K,VER/K,OPT/K", "Edit a text, a line at a time")
  entry("xcencode", "FILE,LIST/K,TO/K/A,BIN/S", "Pack files as text that mail leaves alone")
  entry("xcdecode", "FROM,LIST/S,BIN/S", "Unpack or list them")
  entry("mkdata", "NAME,SIZE/N", "Make a test file")
  entry("mkjunk", "NAME,SIZE/N", "Make one, and check random access to it")
  entry("prefix", "PREFIX,UNSET/S", "Set or show the folder that file names start from")
}

LET scripts() BE
{ heading("Scripts")
  entry("c", "FILE, then its arguments", "Obey a script, such as b, bc or bs")
  entry("echo", "TEXT,TO/K,APPEND/S,N/S", "Write one item; N leaves out the newline")
  entry("if", ",NOT/S,WARN/S,ERROR/S,FAIL/S,EQ/K,VAREQ/K,EXISTS/K",
        "Obey the rest of the line if a test holds")
  entry("skip", "LABEL", "Go on after the line that starts lab LABEL")
  entry("lab", "LABEL/A", "Mark a place for skip")
  entry("quit", "RC/N,REASON/N", "End the script")
  entry("fail", "RC/N,REASON/N", "Give a return code")
  entry("failat", "FAILLEVEL/N", "Set or show the least code that is reported")
  entry("why", "", "Explain the last return code")
  entry("repeat", "", "Obey the current line again")
  entry("wait", "N/N,SEC=SECS/S,MIN=MINS/S,UNTIL/K", "Sleep, by default for a second")
  entry("setlogname", "NAME,VALUE", "Set or remove a logical name")
  entry("getlogname", "NAME", "Show a logical name, or all of them")
  entry("shellcom", "COM/A", "Run a command of the host's shell")
}

LET settings() BE
{ heading("The system")
  entry("help", "NAME=COMMAND", "List the commands, or describe a command or a library routine")
  entry("logout", "", "Leave")
  entry("prompt", "PROMPT,P0/S,P1/S,P2/S,P3/S,P4/S,NO/S", "Set the prompt's format")
  entry("stack", "SIZE/N", "Set or show the size of a command's stack")
  entry("preload", ",,,,,,,,,", "Keep commands in memory, or list them")
  entry("unpreload", ",,,,,,,,,,ALL/S", "Drop preloaded commands")
  entry("library", "FROM,OVERRIDE/S,CANCEL/K,LIST/S,-G/S,TO/K",
        "Change or list the resident library")
  entry("setroot", "ROOT,PATH,HDRS,SCRIPTS", "Set or show the names of the variables")
  entry("sysinfo", "TO/K", "Show the word size, byte order and edition")
  entry("system", "", "Say whether this is Cintsys or Cintpos")
  entry("dat", "TO/K,MSECS/S", "Show the date and time")
  entry("date", "TO/K", "Show the date")
  entry("time", "TO/K,MSECS/S", "Show the time")
  entry("testtime", "", "Show the fields of the clock")
  entry("adjclock", "OFFSET", "Set or show the offset from UTC, as [-][h][:m]")
}

LET debugging() BE
{ heading("Debugging")
  entry("abort", "NUMBER/N", "Raise a fault, by default 99")
  entry("dumpmem", "ON/S,OFF/S", "Write DUMP.mem now, or at a fault")
  entry("dumpsys", "FROM,TO/K", "Print a Cintsys dump")
  entry("dumppos", "FROM,TO/K", "Print a Cintpos dump")
  entry("sysdebug", "FROM", "Debug a Cintsys dump")
  entry("posdebug", "FROM", "Debug a Cintpos dump")
  entry("stats", "TO/K,ON/S,STATS/S,PROFILE/S,ANALYSIS/S", "Count the instructions of a command")
  entry("interpreter", "FAST/S,SLOW/S", "Choose the interpreter; so do fast and slow")
  entry("map", "BLOCKS/S,NAMES/S,CODE/S,MAPSTORE/S,TO/K,PIC/S", "Show how memory is used")
  entry("vecstats", "", "Count the vectors in use by size")
  entry("idvec", "ADDRESS/A/N", "Say what lies at an address")
  entry("raster", "COUNT/N,SCALE/N,TO/K,BITS/S,-H=HELP/S",
        "Write down the addresses that the next command uses")
  entry("rast2ps", "FROM,SCALE/N,TO/K,ML/N,MH/N,MG/N,FL/N,FH/N,FG/N,DPI/K/N,INCL/K,*
                   *A5/S,A4/S,A3/S,A2/S,A1/S,A0/S", "Draw them in PostScript")
}

LET recordings() BE
{ heading("Recordings")
  entry("record", "TO,OFF/S", "Copy the screen to a file, with its timing")
  entry("playback", "FROM/A,WAIT/S,NOTIME/S", "Show a recording at its own pace")
  entry("playfast", "FROM/A,TO/K", "Copy a recording at once, with its delays in hex")
  entry("playtime", "FROM/A", "Say how long a recording lasts")
}

LET demonstrations() BE
{ heading("Demonstrations and tests")
  entry("hello", "", "Greet the world")
  entry("fact", "", "Show some factorials")
  entry("queens", "", "Count the solutions of the n queens puzzle")
  entry("sunflower", "TO", "Draw a picture into a PNG or BMP file")
  entry("snake", "", "Play a game in a window")
  entry("tune", "NOTES", "Play a tune")
  entry("easter", "YEAR/N,CYCLE/S", "Give ten dates of Easter, or their cycle")
  entry("enlarge", "/A,TO/K", "Write banner letters")
  entry("bench100", "QUIET=-Q/S", "Run Richards' scheduler benchmark")
  entry("cobench", "-K/N,-N/N,-T/S", "Send K numbers through N coroutines")
  entry("cobounce", "COUNT/N", "Time coroutine switches")
  entry("cosim", "-N/N,-S/N,-P/N,-R/N,-T/S", "Simulate a network with coroutines")
  entry("cmpltest", "", "Check the compiler and the machine")
  entry("xcmpltest", "TO/K", "Check floats, fields and op:=")
}

$<CINTPOS
LET tasks() BE
{ heading("Tasks")
  entry("status", "TASK,FULL/S,TCB/S,SEGS/S,CLI=ALL/S", "List the tasks")
  entry("run", "the rest of the line", "Obey a line in a new task")
  entry("newcli", "DEV", "Start another CLI")
  entry("endcli", "FORCE/S", "End this CLI")
  entry("taskid", "FORMAT", "Show this task's number")
  entry("hold", "TASK/N/A", "Hold a task")
  entry("unhold", "TASK/N/A", "Release a task")
  entry("changepri", "TASK/N/A,PRI=PRIORITY/N", "Set a priority")
  entry("break", "TASK/A,A/S,B/S,C/S,D/S,E/S,ALL/S", "Set a task's flags, by default B")
  entry("setflags", "TASK,A/S,B/S,C/S,D/S,E/S,QUIET/S", "Set flags and show the old ones")
  entry("alarm", "TIME=AT/A,MESSAGE", "Write a message at a given time")
  entry("bounce", "", "Return every packet")
  entry("send", "TASK/N,COUNT/N", "Send packets to a task")
  entry("mbxcli", "MBXNAME", "Start a CLI that reads a mailbox")
  entry("mbxrx", "-N/N,-D/N,-B/K", "Read lines from a mailbox")
  entry("mbxtx", "-N/N,-D/N,-B/K", "Write lines to a mailbox")
  entry("tcpcli", "PORT,NOPROMPT/S", "Start a CLI on a TCP port")
  entry("tcpaddr", "HOST,PORT", "Look up a host and a port")
  entry("tcprx", "HOST,PORT", "Show what comes over a connection")
  entry("tcptx", "HOST,PORT,N", "Send lines over a connection")
  entry("tcpdump", "", "List the connections")
  entry("tcptest", "-N/K,-K/K,-S/K,-H/K,-T/S,-P/K", "Check TCP")
  entry("tcpbench", "-N/K,-K/K,-S/K,-H/K,-T/S,MASTER/S,SLAVE/S,-P/K", "Time TCP")
  entry("deletetask", "TASK/A", "Delete a dead task")
  entry("syncdemo", "", "Show coroutines that take turns")
  entry("rem", "any text", "Do nothing")
}
$>CINTPOS

// Reads the next line of the selected input as a string. The result is FALSE at the end.
LET readline(line) = VALOF
{ LET ch = rdch()
  line%0 := 0
  UNTIL ch = '*n' | ch = endstreamch DO
  { IF line%0 < Str_maxlength DO { line%0 := line%0 + 1; line%(line%0) := ch }
    ch := rdch()
  }
  RESULTIS ch = '*n'
}

// The build makes the file. Each entry is a line with its name, its text, and an empty line.
LET fromlibrary(name) BE
{ LET selected, file = input(), pathfindinput("cintkit-help.txt", rootnode!rtn_hdrsvar)
  LET line = VEC Str_upb
  UNLESS file DO giveup(result2, "help cannot open its file cintkit-help.txt")
  selectinput(own(file, endstream))
  WHILE readline(line) DO
  { LET iswanted = compstring(line, name) = 0
    IF iswanted & found DO newline()
    WHILE readline(line) & line%0 > 0 IF iswanted DO writef("%s*n", line)
    IF iswanted DO { found := TRUE; BREAK }
  }
  selectinput(selected)
}

LET command() = VALOF
{ arguments("NAME=COMMAND")
  found := FALSE
  UNLESS argv!0 DO
    writes("help NAME describes a command or a library routine; help routines lists those.*n")
  compiling(); files(); scripts(); settings(); debugging(); recordings(); demonstrations()
  $<CINTPOS tasks() $>CINTPOS
  IF argv!0 DO fromlibrary(argv!0)
  IF argv!0 & ~found DO
    giveup(0, "There is no help for %s; help lists the commands, and help routines the library",
           argv!0)
  RESULTIS return_ok
}
