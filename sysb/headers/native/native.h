// What the parts of the native runtime share, beyond libhdr.

MANIFEST
{ // The vector that machine.s gives to the runtime. Its addresses are those of the machine, in bytes.
  Machine_kernel = 0; Machine_x87; Machine_onsignal; Machine_heap; Machine_memorywords
  Machine_stackwords; Machine_functions; Machine_functionsend; Machine_globalsend; Machine_reporter

  // The functions of x87.s
  X87_acos = 0; X87_asin; X87_atan2; X87_cos; X87_sin; X87_tan; X87_cosh; X87_sinh; X87_tanh
  X87_exp; X87_log; X87_log10; X87_pow; X87_sqrt; X87_ldexp; X87_decimal

  // The system calls of Linux on i386
  Linux_fork = 2; Linux_read = 3; Linux_write = 4; Linux_open = 5; Linux_close = 6
  Linux_waitpid = 7; Linux_unlink = 10; Linux_execve = 11; Linux_lseek = 19; Linux_getpid = 20
  Linux_rename = 38; Linux_ioctl = 54; Linux_nanosleep = 162; Linux_poll = 168
  Linux_sigaction = 174; Linux_stat = 195; Linux_fstat = 197; Linux_exit = 252
  Linux_clock = 403

  Standard_input = 0; Standard_output; Standard_error
}
