// What the runtime knows of the layer in vm/executable/, and of Linux on a 64-bit processor.

MANIFEST
{ // The layer's functions. A frame is one of the processor's, or 0 if there is none to show.
  Machine_kernel = 0     // (call, a, b, c, d, e): a system call; minus errno if it fails
  Machine_aside          // (function, a, b, c, d): function(a, b, c, d, frame), with room of its own
  Machine_onsignal       // Linux calls it, and it calls handler(signal, detail, pc, frame) aside.
  Machine_float          // (op, a, b, c): Sys_flt
  Machine_muldiv; Machine_changeco; Machine_level; Machine_longjump
  Machine_startco        // (function, co): runs function(co) in co until that waits; co, or 0
  Machine_withvector     // (function, upb): function(v, upb), with v on the stack
  Machine_caller         // (frame): its caller's
  Machine_returnaddress  // (frame)
  Machine_parkedframe    // (co): the innermost frame of a coroutine that is not running

  // What the linker knows. The addresses are the machine's, in bytes.
  Machine_aftersignal; Machine_program; Machine_programend; Machine_heap; Machine_memorywords
  Machine_stackwords; Machine_globalsend; Machine_places; Machine_placesend

  Machine_handler

  Store_base = #x10000000; Long_bytes = 8; Mode_large = 0

  // The generic numbers, which the layer changes for a processor that has its own
  Linux_fcntl = 25; Linux_ioctl = 29; Linux_unlinkat = 35; Linux_renameat = 38; Linux_openat = 56
  Linux_close = 57; Linux_lseek = 62; Linux_read = 63; Linux_write = 64; Linux_ppoll = 73
  Linux_readlinkat = 78; Linux_exit = 94; Linux_nanosleep = 101; Linux_setitimer = 103
  Linux_clock = 113; Linux_kill = 129; Linux_sigaction = 134; Linux_sigprocmask = 135
  Linux_getpgid = 155; Linux_getpid = 172; Linux_clone = 220; Linux_execve = 221; Linux_mmap = 222
  Linux_mprotect = 226; Linux_wait4 = 260; Linux_statx = 291
}
