// fragments PATTERN N: takes N vectors, frees some so as to leave many holes, and takes more.
// With COUNT it prints the number of instructions that this took.

GET "libhdr"

GLOBAL { vectors: ug; count }

LET take(upb) = VALOF
{ LET v = getvec(upb)
  UNLESS v DO { writes("fragments: out of memory*n"); stop(20, 0) }
  RESULTIS v
}

LET fill(upb) BE FOR i = 0 TO count - 1 DO vectors!i := take(upb)

LET punch(end) BE FOR i = 0 TO end - 1 BY 2 DO freevec(vectors!i)

// Requests of one size, which no hole fits, and then of one that they all fit.
LET uniform() BE
{ fill(1)
  punch(count)
  FOR i = 1 TO count / 2 DO take(10)
  FOR i = 1 TO count / 2 DO take(1)
}

// Each request is smaller than the last, but no hole fits it.
LET shrinking() BE
{ fill(1)
  punch(count)
  FOR i = 1 TO count / 2 DO take(40 - 2 * (i MOD 16))
}

// The lowest hole is the only one that fits, and it fits only every other request.
LET seesaw() BE
{ LET low = take(10)
  take(1)
  fill(1)
  punch(count)
  FOR i = 1 TO count / 2 DO { freevec(low); low := take(10); take(10) }
}

// Vectors are freed by turns before all the holes, and far beyond them among vectors in use.
LET distant() BE
{ LET low = take(1)
  take(1)
  fill(1)
  punch(count / 2)
  FOR i = count / 2 TO count - 1 BY 2 DO { freevec(vectors!i); freevec(low); low := take(1) }
}

// Vectors of any size are freed in any order, and then replaced in any order.
LET random() BE
{ FOR i = 0 TO count - 1 DO vectors!i := take(randno(60))
  FOR turn = 1 TO 2 * count DO
  { LET i = randno(count) - 1
    TEST vectors!i THEN { freevec(vectors!i); vectors!i := 0 } ELSE vectors!i := take(randno(60))
  }
}

LET patternnamed(name) = VALOF
{ SWITCHON findarg("uniform,shrinking,seesaw,distant,random", name) INTO
  { CASE 0:  RESULTIS uniform
    CASE 1:  RESULTIS shrinking
    CASE 2:  RESULTIS seesaw
    CASE 3:  RESULTIS distant
    CASE 4:  RESULTIS random
    DEFAULT: RESULTIS 0
  }
}

LET start() = VALOF
{ LET arguments = VEC 30
  LET pattern = rdargs("PATTERN/A,N/A/N,COUNT/S", arguments, 30) -> patternnamed(arguments!0), 0
  UNLESS pattern DO { writes("fragments: bad arguments*n"); RESULTIS 20 }
  count := !(arguments!1)
  vectors := take(count)
  TEST arguments!2 THEN writef("%n*n", instrcount(pattern)) ELSE { pattern(); writes("done*n") }
  RESULTIS 0
}
