// The free store: getvec and freevec, by exact first fit.
//
// Memory is a chain of blocks from rtn_blklist to a word that holds 0. A block's first word is
// its even size, plus 1 if it is free; its last word is its own address. A block in use ends with
// guard words. Free blocks are merged at once, and those big enough to serve a request, the
// holes, form a ring in order of address. A hole is known by its end, which stays the same when a
// vector is cut from its front.
//
// Nothing here may be interrupted by another call of getvec or freevec.

MANIFEST
{ // Counted from the end of a block
  End_start = -1; End_next = -2; End_previous = -3
  End_name = -5; End_upb = -6; End_guard3 = -7; End_guard2 = -8; End_guard1 = -9; End_spare = -10

  Guard1 = #xCCCCCCCC; Guard2 = #x55555555; Guard3 = #xAAAAAAAA; Spare = #xDDDDDDDD
  $<EDITION2024 Block_extra = 12 $>EDITION2024
  $<EDITION2015 Block_extra = 11 $>EDITION2015
  Block_smallest = Block_extra & -2
  Search_long = 8
}

STATIC
{ holes = 0      // The ring's head, which poses as a hole that fits anything.
  recent = 0     // Any member of the ring; vectors are often freed near one another.
  skipto = 0     // Every hole before this one is smaller than skipbelow.
  skipbelow = 0
}

LET enlist(end, before) BE
{ LET after = before!End_next
  end!End_previous, end!End_next := before, after
  before!End_next, after!End_previous := end, end
  recent := end
}

LET unlist(end) BE
{ LET before, after = end!End_previous, end!End_next
  before!End_next, after!End_previous := after, before
  recent := before
  IF skipto = end DO skipto := after
}

// To be called once, when the chain is laid out and no two free blocks touch.
LET initheap() BE
{ LET block = rootnode!rtn_blklist
  holes := (TABLE 0, 0, 0) + 3
  holes!End_start, holes!End_next, holes!End_previous := holes - maxint, holes, holes
  recent, skipto, skipbelow := holes, holes, maxint
  WHILE !block DO
  { LET end = block + (!block & -2)
    end!End_start := block
    IF (!block & 1) = 1 & end - block >= Block_smallest DO enlist(end, holes!End_previous)
    block := end
  }
}

LET firstfit(size) = VALOF
{ LET end = size >= skipbelow -> skipto, holes!End_next
  LET steps = 0
  WHILE end - end!End_start < size DO end, steps := end!End_next, steps + 1
  IF steps > Search_long DO skipto, skipbelow := end, size
  RESULTIS end
}

LET allocate(upb) = VALOF
{ LET size = (upb + Block_extra) & -2
  LET hole, block, end = holes!End_next, 0, 0
  IF (upb | size) < 0 DO
  { IF upb < 0 DO refuse("getvec was given the negative bound %n", upb)
    RESULTIS 0
  }
  IF hole - hole!End_start < size DO hole := firstfit(size)
  IF hole = holes RESULTIS 0
  block := hole!End_start
  end := block + size
  IF hole - end < Block_smallest DO unlist(hole)
  IF end < hole DO !end, hole!End_start := hole - end + 1, end
  !block := size
  $<EDITION2024 end!End_spare := Spare $>EDITION2024
  end!End_guard1, end!End_guard2, end!End_guard3, end!End_upb := Guard1, Guard2, Guard3, upb
  end!End_name, end!(End_name + 1), end!(End_name + 2), end!(End_name + 3) := 0, 0, 0, 0
  end!End_start := block
  RESULTIS block + 1
}

// The hole that the one which ends at end must follow. Two searches run side by side: along the
// ring, which is quick if holes are few, and along the chain, which is quick if they are many.
LET holebefore(end) = VALOF
{ LET hole, block = recent, end
  { LET after, size = hole!End_next, !block
    TEST hole ~= holes & hole > end
    THEN hole := hole!End_previous
    ELSE TEST after = holes | after > end THEN RESULTIS hole ELSE hole := after
    IF size = 0 RESULTIS holes!End_previous
    block := block + (size & -2)
    IF (size & 1) = 1 & size > Block_smallest RESULTIS block!End_previous
  } REPEAT
}

LET badblock(v) = VALOF
{ LET inside = rootnode!rtn_blklist < v < rootnode!rtn_memsize
  LET size = inside -> v!-1, 0
  TEST size < Block_smallest | size > rootnode!rtn_memsize - v + 2
  THEN refuse("freevec was given %n, which is not a vector, or the word before it is damaged", v)
  ELSE TEST (size & 1) = 1
  THEN refuse("freevec was given %n, which is already free", v)
  ELSE refuse("freevec found that the words after the vector at %n are overwritten", v)
  RESULTIS FALSE
}

LET deallocate(v) = VALOF
{ LET block, limit = v - 1, rootnode!rtn_memsize
  LET size, end, below, before = 0, 0, 0, 0
  UNLESS 0 < block < limit RESULTIS v = 0 -> TRUE, badblock(v)
  size := !block
  end := block + size
  UNLESS (size & 1) = 0 & block < end <= limit & end!End_start = block &
         $<EDITION2024 end!End_guard1 = Guard1 & $>EDITION2024
         end!End_guard2 = Guard2 & end!End_guard3 = Guard3 RESULTIS badblock(v)
  !block := size + 1

  below := block!End_start
  IF 0 <= below < block & !below = block - below + 1 DO
  { IF block - below >= Block_smallest DO { before := block!End_previous; unlist(block) }
    block := below
  }
  size := !end
  IF (size & 1) = 1 DO end := end + size - 1
  TEST (size & 1) = 1 & size > Block_smallest
  THEN recent := end
  ELSE enlist(end, before -> before, holebefore(end))
  !block, end!End_start := end - block + 1, block
  IF end - block >= skipbelow & (end < skipto | skipto = holes) DO skipto := end
  RESULTIS TRUE
}

LET getvec(upb) = allocate(upb)

LET freevec(v) = deallocate(v)

$<EDITION2024
// The number of free words, with the size of memory in result2. It checks the whole chain.
LET memoryfree() = VALOF
{ LET block, free = rootnode!rtn_blklist, 0
  WHILE !block DO
  { LET end = block + (!block & -2)
    UNLESS block < end <= rootnode!rtn_memsize & end!End_start = block DO
    { refuse("the chain of blocks is damaged at %n", block)
      BREAK
    }
    IF (!block & 1) = 1 DO free := free + end - block
    block := end
  }
  result2 := rootnode!rtn_memsize
  RESULTIS free
}
$>EDITION2024
