// What the runtime knows of the i386, and of Linux on it.

MANIFEST
{ // The vector that machine.s gives to the runtime. Its addresses are the machine's, in bytes.
  Machine_kernel = 0; Machine_aside; Machine_x87; Machine_onsignal; Machine_aftersignal
  Machine_program; Machine_programend; Machine_heap; Machine_memorywords; Machine_stackwords
  Machine_functions; Machine_functionsend; Machine_globalsend; Machine_handler

  // The functions of x87.s
  X87_acos = 0; X87_asin; X87_atan2; X87_cos; X87_sin; X87_tan; X87_cosh; X87_sinh; X87_tanh
  X87_exp; X87_log; X87_log10; X87_pow; X87_sqrt; X87_ldexp; X87_decimal

  Store_base = 0; Long_bytes = 4; Mode_large = #o100000

  Linux_read = 3; Linux_write = 4; Linux_close = 6; Linux_execve = 11; Linux_getpid = 20
  Linux_kill = 37; Linux_ioctl = 54; Linux_mmap = 90; Linux_setitimer = 104; Linux_wait4 = 114
  Linux_clone = 120; Linux_mprotect = 125; Linux_getpgid = 132; Linux_llseek = 140
  Linux_nanosleep = 162; Linux_sigaction = 174; Linux_sigprocmask = 175; Linux_fcntl = 221
  Linux_exit = 252; Linux_openat = 295; Linux_unlinkat = 301; Linux_renameat = 302
  Linux_readlinkat = 305; Linux_ppoll = 309; Linux_statx = 383; Linux_clock = 403
}
