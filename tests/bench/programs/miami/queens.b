// queens: count the ways to place n queens, for each n up to Largest.
// The squares of a row are the low n bits of a word.

import "io"

manifest { Largest = 14 }

// The number of ways to finish a board, given the squares of the next row
// that are attacked along columns and along the two diagonals.
let completions(row, columns, rising, falling) be
{ let safe = row bitand bitnot (columns bitor rising bitor falling);
  let total = 0;
  if columns = row then resultis 1;
  while safe do
  { let square = safe bitand -safe;
    safe neqv:= square;
    total +:= completions(row, columns bitor square,
                          (rising bitor square) << 1,
                          (falling bitor square) >> 1) }
  resultis total }

let start() be
  for n = 8 to Largest do
    out("queens %d: %d\n", n, completions((1 << n) - 1, 0, 0, 0))
