// queens: count the ways to place n queens on an n by n board so that none attacks another.
// The squares of a row are the low n bits of a word.

GET "libhdr"

MANIFEST { Largest = 12 }

// The ways to finish a board, given the squares of the next row that are
// attacked along columns and along the two diagonals.
LET completions(row, columns, rising, falling) = VALOF
{ LET safe = row & ~(columns | rising | falling)
  LET total = 0
  IF columns = row RESULTIS 1
  WHILE safe DO
  { LET square = safe & -safe
    safe := safe - square
    total := total + completions(row, columns | square,
                                 (rising | square) << 1, (falling | square) >> 1)
  }
  RESULTIS total
}

LET start() = VALOF
{ FOR n = 1 TO Largest DO
    writef("Number of solutions to %i2-queens is %i9*n", n, completions((1 << n) - 1, 0, 0, 0))
  RESULTIS 0
}
