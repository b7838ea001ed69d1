// wide: arithmetic that needs 64-bit words. It finds the longest Collatz chain,
// and counts the distinct values of a 64-bit hash in an open-addressed table.

GET "libhdr"

MANIFEST { Starts = 300000; Keys = 3000000; Slots = 1 << 19 }

LET chainlength(n) = VALOF
{ LET length = 1
  UNTIL n = 1 DO
  { n := (n & 1) = 0 -> n >> 1, 3 * n + 1
    length := length + 1
  }
  RESULTIS length
}

LET collatz() BE
{ LET best, longest = 1, 1
  FOR n = 2 TO Starts DO
  { LET length = chainlength(n)
    IF length > longest DO best, longest := n, length
  }
  writef("wide: the chain from %n has %n terms*n", best, longest)
}

LET mix(x) = VALOF
{ x := (x XOR (x >> 30)) * #x3F58476D1CE4E5B9
  x := (x XOR (x >> 27)) * #x14D049BB133111EB
  RESULTIS x XOR (x >> 31)
}

// TRUE if the key, which is not 0, was not yet in the table.
LET insert(slots, key) = VALOF
{ LET slot = key >> 45
  UNTIL slots!slot = 0 | slots!slot = key DO slot := (slot + 1) & (Slots - 1)
  IF slots!slot RESULTIS FALSE
  slots!slot := key
  RESULTIS TRUE
}

LET hashing(slots) BE
{ LET distinct, checksum = 0, 0
  FOR i = 0 TO Slots - 1 DO slots!i := 0
  FOR i = 1 TO Keys DO
  { LET key = mix(1 + (mix(i) >> 46))
    IF insert(slots, key) DO distinct, checksum := distinct + 1, checksum + key
  }
  writef("wide: %n distinct keys, checksum %16x*n", distinct, checksum)
}

LET start() = VALOF
{ LET slots = getvec(Slots - 1)
  UNLESS slots DO { writes("wide: out of memory*n"); RESULTIS 20 }
  collatz()
  hashing(slots)
  freevec(slots)
  RESULTIS 0
}
