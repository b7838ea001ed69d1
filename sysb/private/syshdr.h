// What the library and the CLI share with their host, beyond libhdr. It is private to cintkit:
// programs must not rely on it. The host's side is in libformats/libhdr.py.

GET "std/calls"

GLOBAL { kept: 189 }   // What sysb/library/kept.b describes; unset until a command asks for it

MANIFEST
{ Sys_exit = 100       // (): ends the run, with the last return code reported
  Sys_attach           // (service): the function that serves the sys calls written in BCPL
  Sys_setting          // (Setting_...): its value
  Sys_readconsole = 104  // (buf, n, Read_...): the bytes read; 0 at the end; or pollingch
  Sys_writeconsole     // (buf, n)
  Sys_errwrch          // (ch): writes it to standard error
  Sys_findmodule       // (name): a module's handle, or 0
  Sys_hunksize         // (handle, i): the words in its hunk i; 0 after the last
  Sys_placehunk        // (handle, i, address)
  Sys_drophunk         // (address)
  Sys_loadmodule       // (handle): a segment list, or 0
  Sys_flushfiles       // (): writes out the buffer of every open file
  Sys_report           // (code): the return code that is to become the exit status
  Sys_programname      // (v): fills v with the name of the program on the host's command line
  Sys_awaitcommand     // (): the next line read is a command; whether to prompt for it
  Sys_toolword         // (string): adds an argument for Sys_runtool; 0 starts afresh
  Sys_runtool          // (entry): runs the tool whose stand-in has this entry point; its status
  Sys_openreplacement  // As Sys_openwrite, but the file changes only at Sys_keepfile
  Sys_openaddition     // As Sys_openappend, but the file changes only at Sys_keepfile
  Sys_keepfile         // (scb_fd): puts all that was written in its place, or none; whether it did
  Sys_failedreads      // (): the number of files, so far, that could be opened but not read
  Sys_drainconsole     // (): writes out what the screen's stream and that of standard error hold
  Sys_hostword         // (i, v): the length of word i of the host's command, or -1. It fills v%1...
  Sys_hostvariable     // (name, v): the same for a variable of the environment. v may be 0.

  Sys_tooloutput = 130  // Cintpos: (buf, n): the next bytes that a tool wrote for a remote CLI
  Sys_debugline        // Cintpos: (buf, n): gives the debugger a line; whether that said to quit

  Sys_command = 190    // (starting): a command is about to be called, or has returned
  Sys_interpreter      // (slow): whether to do without native code
  Sys_statistics       // (Report_..., i): byte i of a report on the last tally, or endstreamch
  Sys_record           // (name): ends any recording, and starts one unless name is 0; Record_...
  Sys_samefile         // (name, name): whether both lead to one file
  Sys_liesinside       // (name): whether it leads, by any links, to a place in the current folder
  Sys_explain          // (ch): adds to the cause of the abort that is to come

  // What sysb/hosted/surfaces.b asks of the host, as further operations of Sys_sdl
  Sdl_open = 100       // (w, h): opens the window, or gives it a new size
  Sdl_show             // (pixels, w, h)
  Sdl_close            // ()
  Sdl_readbmp          // (name, v): whether the file is a picture; its size is put in v!0 and v!1
  Sdl_placebmp         // (pixels): puts there the picture that was read last

  Record_done = 0; Record_unopened; Record_idle

  Report_opcodes = 0; Report_instructions; Report_families

  Setting_stack = 0    // The words in a command's stack
  Setting_program      // The handle of the one program to run, or 0 for a CLI
  Setting_extras       // The handle of the modules that every command is given, or 0
  Setting_noarguments  // Whether the console's input starts with data, not with arguments
  Setting_terminal     // Whether the screen is a terminal
  Setting_words        // How many words Sys_hostword has: the program, and then its arguments
  Setting_native       // Whether this is a native executable
  Setting_typed        // Whether the keyboard is a terminal
  Setting_resident     // An address above the built-in sections, and below all that are loaded

  // The third argument of findstream, for output that reaches a file only at Sys_keepfile
  Path_whole = -31001

  Read_line = 0; Read_key; Read_poll

  // The console has no blocks or records, so its streams have other uses for those fields.
  scb_linemode = scb_ldata      // Lines_...
  scb_whole = scb_lblock        // The screen: how many bytes of its buffer are in whole lines
  scb_source = scb_lblock       // The keyboard: the stream of bytes that it cuts into lines
  scb_noarguments = scb_block   // The keyboard: rdargs is to see an empty line
  scb_inarguments = scb_reclen  // The keyboard: its buffer is not past the line of arguments
  scb_errors = scb_block        // The screen: the stream of standard error

  // Any other interactive stream ends a line with LF and CR, and is then depleted.
  Lines_sent = -1; Lines_held = -2

  // What rditem gives
  Item_error = -1; Item_end; Item_word; Item_quoted; Item_newline; Item_semicolon; Item_equals

  Str_maxlength = 255; Str_upb = Str_maxlength / bytesperword
  Fault_library = 999
  Classic_base = 200  // A classic program's global vector lies this far into the machine's.
}
