// Where the INTCODE and OCODE machines start, and what Cintcode does by single instructions.
// The host has set the globals and the size of memory; all memory above this stack is free.

SECTION "BOOT"

GET "libhdr"
GET "sysb/private/syshdr.h"
GET "sysb/hosted/basics.b"

// It is currentdir once the library has started.
GLOBAL { boot: 14 }  // bcpl-lint: ignore shared-global

MANIFEST { Frame_caller = -3; Root_words = 1000 }

// These machines link frames by word address, but a coroutine keeps a byte address.
LET changeco(value, co) = VALOF
{ LET link = @value + Frame_caller
  currco!co_pptr := !link << B2Wsh
  currco, !link := co, co!co_pptr >> B2Wsh
  RESULTIS value
}

LET muldiv(a, b, divisor) = sys(Sys_muldiv, a, b, divisor)

LET enter(argument) = clihook(argument)

LET run(stack) = VALOF
{ LET co = createco(enter, stack)
  IF co RESULTIS callco(co, 0)
  complain("There is no store for a stack of %n words; give more with -m WORDS*n", stack)
  RESULTIS return_severe
}

LET boot() BE
{ LET root = VEC co_c
  LET name = VEC Str_upb
  LET store = root + Root_words & -2
  rootnode!rtn_blklist, !store := store, rootnode!rtn_memsize - store & -2 | 1
  FOR i = 0 TO co_c DO root!i := 0
  root!co_parent, root!co_size := -1, store - root - co_c - 2
  currco, colist, result2, randseed := root, root, 0, 12345
  initio()
  sys(Sys_programname, name)
  cli_commandname, cli_currentinput := name, cis
  sys(Sys_report, run(sys(Sys_setting, Setting_stack)))
  sys(Sys_quit, 0)
}
