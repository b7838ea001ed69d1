// The free store: getvec and freevec, by exact first fit.
//
// Memory is a chain of blocks from rtn_blklist to a word that holds 0. A block's first word is
// its even size, plus 1 if it is free; its last word is its own address. A block in use ends with
// guard words. Free blocks are merged at once, and holes.b keeps track of those that are big enough
// to serve a request.
//
// Nothing here may be interrupted by another call of getvec or freevec.

GET "sysb/library/holes.b"

MANIFEST
{ // Counted from the end of a block
  End_start = -1
  End_name = -5; End_upb = -6; End_guard3 = -7; End_guard2 = -8; End_guard1 = -9; End_spare = -10

  Guard1 = #xCCCCCCCC; Guard2 = #x55555555; Guard3 = #xAAAAAAAA; Spare = #xDDDDDDDD
  $<EDITION2024 Block_extra = 12 $>EDITION2024
  $<EDITION2015 Block_extra = 11 $>EDITION2015
  Block_smallest = Block_extra & -2
}

// To be called once, when the chain is laid out and no two free blocks touch.
LET initheap() BE
{ LET block = rootnode!rtn_blklist
  initholes()
  WHILE !block DO
  { LET size = !block & -2
    LET hole = block + size - Hole_end
    hole!Hole_start := block
    IF (!block & 1) = 1 & size >= Block_smallest DO { hole!Hole_size := size; enlist(hole) }
    block := block + size
  }
}

LET allocate(upb) = VALOF
{ LET hole, size = holes!Hole_next, (upb + Block_extra) & -2
  IF (upb | size) < 0 DO
  { IF upb < 0 DO refuse("getvec was given the negative bound %n", upb)
    RESULTIS 0
  }
  IF hole!Hole_size < size | treetop!Hole_size >= size DO hole := firstfit(size)
  IF hole = holes RESULTIS 0

  { LET block = hole!Hole_start
    LET end, rest = block + size, hole!Hole_size - size
    TEST rest < Block_smallest THEN unlist(hole) ELSE hole!Hole_size := rest
    IF rest DO !end, hole!Hole_start := rest + 1, end
    !block := size
    $<EDITION2024 end!End_spare := Spare $>EDITION2024
    end!End_guard1, end!End_guard2, end!End_guard3, end!End_upb := Guard1, Guard2, Guard3, upb
    end!End_name, end!(End_name + 1), end!(End_name + 2), end!(End_name + 3) := 0, 0, 0, 0
    end!End_start := block
    RESULTIS block + 1
  }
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
{ LET block, end, size = v - 1, 0, 0
  UNLESS 0 < block < rootnode!rtn_memsize RESULTIS v = 0 -> TRUE, badblock(v)
  size := !block
  end := block + size
  UNLESS (size & 1) = 0 & block < end <= rootnode!rtn_memsize & end!End_start = block &
         $<EDITION2024 end!End_guard1 = Guard1 & $>EDITION2024
         end!End_guard2 = Guard2 & end!End_guard3 = Guard3 RESULTIS badblock(v)
  !block := size + 1

  { LET below = block!End_start
    IF 0 <= below < block & !below = block - below + 1 DO
    { IF !below > Block_smallest DO unlist(block - Hole_end)
      block := below
    }
  }
  { LET hole, above = end - Hole_end, !end
    TEST (above & 1) = 0
    THEN enlist(hole)
    ELSE { hole := hole + above - 1
           TEST above < Block_smallest THEN enlist(hole)
           ELSE TEST hole!Hole_previous THEN recent := hole
           ELSE takeback(hole)
         }
    size := hole + Hole_end - block
    !block, hole!Hole_size, hole!Hole_start := size + 1, size, block
  }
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
    { badchain(block)
      BREAK
    }
    IF (!block & 1) = 1 DO free := free + end - block
    block := end
  }
  result2 := rootnode!rtn_memsize
  RESULTIS free
}
$>EDITION2024
