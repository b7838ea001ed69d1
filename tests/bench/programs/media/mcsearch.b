// Counts the solutions of 14 queens with MC code, which has a loop for each row.
GET "libhdr"
GET "mc.h"

MANIFEST
{ Queens = 14
  Solutions = mc_a; Columns; Rising; Falling; Safe; Square
}

LET makerow(row) BE
{ LET next, done = mcNextlab(), mcNextlab()
  mcRR(mc_mv, Safe, Columns); mcRR(mc_or, Safe, Rising); mcRR(mc_or, Safe, Falling)
  mcR(mc_not, Safe); mcRK(mc_and, Safe, (1 << Queens) - 1)
  mcRK(mc_cmp, Safe, 0); mcJL(mc_jeq, done)
  TEST row = Queens
  THEN mcR(mc_inc, Solutions)
  ELSE { mcL(mc_lab, next)
         mcRR(mc_mv, Square, Safe); mcR(mc_neg, Square); mcRR(mc_and, Square, Safe)
         mcRR(mc_xor, Safe, Square)
         FOR r = Columns TO Safe DO mcR(mc_push, r)
         FOR r = Columns TO Falling DO mcRR(mc_or, r, Square)
         mcRK(mc_lsh, Rising, 1); mcRK(mc_rsh, Falling, 1)
         makerow(row + 1)
         FOR r = Safe TO Columns BY -1 DO mcR(mc_pop, r)
         mcRK(mc_cmp, Safe, 0); mcJL(mc_jne, next)
       }
  mcL(mc_lab, done)
}

LET start() = VALOF
{ UNLESS globin(loadseg("mci386")) RESULTIS 20
  mcSelect(mcInit(1, 0, 0))
  mcKKK(mc_entry, 1, 0, 0)
  FOR r = Solutions TO Falling DO mcRK(mc_mv, r, 0)
  makerow(1)
  mcF(mc_rtn); mcF(mc_end)
  writef("%n*n", mcCall(1))
  RESULTIS 0
}
