// Finding the lowest hole of a given size. A hole is a free block that could serve a request.
//
// A hole is known by the address of its last five words. They stay put when a vector is cut from
// its front, and lie beyond the vector that was freed, which a careless program may still read.
//
// A hole that changes joins a ring in order of address, which is quickest while holes are few.
// When walks round the ring have wasted enough steps, all of it moves to a priority search tree.
// There a hole is at least as large as those below it, and each level parts them by one more bit
// of their addresses. So the tree is never deeper than an address is long, and needs no balancing.
// A hole does not change while it is in the tree.

MANIFEST
{ Hole_size = 0
  Hole_next = 1; Hole_previous = 2  // In the tree, Hole_previous is 0.
  Hole_lower = 1; Hole_higher = 3   // Its subtrees
  Hole_start = 4                    // Like any block, it ends with its own address.
  Hole_end = 5

  Stride = 8      // A walk is free of charge until it has taken so many steps.
  Patience = 128  // The strides that may be wasted before the ring is emptied
}

STATIC
{ holes = 0     // The ring's head, which poses as a hole that fits anything.
  recent = 0    // Any member of the ring; vectors are often freed near one another.
  strides = 0   // Those wasted so far
  treetop = 0
  treeless = 0  // The empty tree, which poses as a hole that fits nothing.
  topbit = 0    // The highest bit that an address may have
  skipto = 0    // Every hole in the tree before this address is smaller than skipbelow.
  skipbelow = 0
}

LET emptyring() BE holes!Hole_next, holes!Hole_previous, recent := holes, holes, holes

LET initholes() BE
{ holes, treeless := (TABLE maxint, 0, 0), (TABLE 0)
  emptyring()
  treetop, topbit := treeless, 1
  WHILE topbit <= rootnode!rtn_memsize >> 1 DO topbit := topbit << 1
}

LET badchain(place) BE refuse("the chain of blocks is damaged at %n", place)

// Puts a hole in the tree. It takes the place of the first smaller one, which goes on down.
LET plant(hole) BE
{ LET link, bit = @treetop, topbit
  hole!Hole_previous := 0
  WHILE (!link)!Hole_size > 0 & bit > 0 DO
  { LET node = !link
    IF hole!Hole_size > node!Hole_size DO
    { hole!Hole_lower, hole!Hole_higher := node!Hole_lower, node!Hole_higher
      !link := hole
      hole := node
    }
    link := !link + ((hole & bit) = 0 -> Hole_lower, Hole_higher)
    bit := bit >> 1
  }
  !link, hole!Hole_lower, hole!Hole_higher := hole, treeless, treeless
}

// Takes a hole out of the tree. The larger of the two below it moves up, and so on down.
LET uproot(hole) BE
{ LET link, bit = @treetop, topbit
  LET lower, higher = hole!Hole_lower, hole!Hole_higher
  UNTIL !link = hole DO
  { UNLESS bit DO { badchain(hole); RETURN }
    link := !link + ((hole & bit) = 0 -> Hole_lower, Hole_higher)
    bit := bit >> 1
  }
  UNTIL lower = higher DO
  { LET node = lower!Hole_size > higher!Hole_size -> lower, higher
    LET left, right = node!Hole_lower, node!Hole_higher
    !link := node
    TEST node = lower
    THEN node!Hole_higher, link := higher, @node!Hole_lower
    ELSE node!Hole_lower, link := lower, @node!Hole_higher
    lower, higher := left, right
  }
  !link := treeless
}

// Charges for a stride of a walk that has reached this hole. The result is where the walk goes on:
// there, or at the head if the ring has now been moved to the tree.
LET paystride(hole) = VALOF
{ strides := strides + 1
  IF strides < Patience RESULTIS hole
  hole := holes!Hole_next
  UNTIL hole = holes DO
  { LET after = hole!Hole_next
    UNLESS after!Hole_previous = hole DO { badchain(hole); BREAK }
    plant(hole)
    hole := after
  }
  emptyring()
  strides, skipto := 0, 0
  RESULTIS holes
}

// Puts a hole in the ring.
LET enlist(hole) BE
{ LET before, after, steps = recent, 0, 0
  { TEST before > hole & before ~= holes
    THEN before := before!Hole_previous
    ELSE { after := before!Hole_next
           IF after > hole | after = holes BREAK
           before := after
         }
    steps := steps + 1
    IF steps = Stride DO before, steps := paystride(before), 0
  } REPEAT
  hole!Hole_next, hole!Hole_previous := after, before
  before!Hole_next, after!Hole_previous, recent := hole, hole, hole
}

// Takes a hole out of the ring, or out of the tree.
LET unlist(hole) BE TEST hole!Hole_previous
THEN { LET before, after = hole!Hole_previous, hole!Hole_next
       before!Hole_next, after!Hole_previous, recent := after, before, before
     }
ELSE uproot(hole)

// Moves a hole from the tree to the ring.
LET takeback(hole) BE { uproot(hole); enlist(hole) }

// The lowest hole in the tree that has this size or more; maxint if there is none.
LET lowestplanted(size) = VALOF
{ LET node, lowest = treetop, maxint
  WHILE node!Hole_size >= size DO
  { IF node < lowest DO lowest := node
    node := node!Hole_lower!Hole_size >= size -> node!Hole_lower, node!Hole_higher
  }
  RESULTIS lowest
}

// The lowest hole of this size or more, which is brought into the ring; or else the ring's head.
LET firstfit(size) = VALOF
{ LET hole, steps = holes!Hole_next, 0
  WHILE hole!Hole_size < size DO
  { hole, steps := hole!Hole_next, steps + 1
    IF steps = Stride DO hole, steps := paystride(hole), 0
  }
  IF treetop!Hole_size < size RESULTIS hole
  IF hole ~= holes & hole < skipto & size >= skipbelow RESULTIS hole
  skipto, skipbelow := lowestplanted(size), size
  IF hole ~= holes & hole < skipto RESULTIS hole
  hole := skipto
  takeback(hole)
  RESULTIS hole
}
