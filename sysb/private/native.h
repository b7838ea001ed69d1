// What the parts of the native runtime share, beyond libhdr and their own machine.h.

MANIFEST
{ // What a system call gives when it fails
  Errno_interrupted = -4; Errno_io = -5; Errno_descriptor = -9; Errno_again = -11
  Errno_toolarge = -27; Errno_nospace = -28; Errno_pipe = -32; Errno_quota = -122
  Errno_last = -4095

  // These come from the layer under the runtime, not from Linux.
  Signal_stackfull = 0; Signal_jump = -1; Signal_wild = -2; Signal_level = -3

  Signal_hangup = 1; Signal_interrupt = 2; Signal_quit = 3; Signal_illegal = 4; Signal_trap = 5
  Signal_abort = 6; Signal_bus = 7; Signal_arithmetic = 8; Signal_user1 = 10; Signal_address = 11
  Signal_user2 = 12; Signal_pipe = 13; Signal_alarm = 14; Signal_terminate = 15
  Signal_continue = 18; Signal_suspend = 20; Signal_cpulimit = 24; Signal_filelimit = 25
  Signal_cpualarm = 26

  // The flags of open
  Mode_read = 0; Mode_write = 1; Mode_both = 2; Mode_access = 3
  Mode_create = #o100; Mode_truncate = #o1000; Mode_append = #o2000
  Mode_closeonexec = #o2000000; Mode_placeonly = #o10000000

  Protect_none = 0; Protect_read = 1; Protect_write = 2; Protect_execute = 4
  Map_private = 2; Map_fixed = #x10; Map_anonymous = #x20
  Seek_start = 0; Seek_here = 1
  Folder_current = -100

  Standard_input = 0; Standard_output; Standard_error
}
