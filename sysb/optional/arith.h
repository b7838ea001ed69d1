// Long decimal numbers, which docs/arith.md describes. GET "arith.b" defines the routines.
// A program must first declare two manifests: ArithGlobs, the first of 31 globals that it leaves
// for them, and numupb, the upper bound of the numbers to which their work is done.

GLOBAL
{ str2num: ArithGlobs; settok; setzero; copy; copyu; standardize; addcarry; checknum; roundnum
  iszero; numcmp; numcmpu; integerpart; roundtoint; prnum
  neg; add; addu; sub; subu; mul; mulbyk; div; divbyk; inv; sqrt; exptok
  inprod; crossprod; radius; normalize
}
