// Counts the solutions of 14 queens in plain BCPL. mcsearch.b makes code for the same search.
GET "libhdr"

MANIFEST { Row = (1 << 14) - 1 }

GLOBAL { solutions: ug }

LET search(columns, rising, falling) BE TEST columns = Row
THEN solutions := solutions + 1
ELSE { LET safe = Row & ~(columns | rising | falling)
       WHILE safe DO
       { LET square = safe & -safe
         safe := safe - square
         search(columns | square, (rising | square) << 1, (falling | square) >> 1)
       }
     }

LET start() = VALOF
{ solutions := 0
  search(0, 0, 0)
  writef("%n*n", solutions)
  RESULTIS 0
}
