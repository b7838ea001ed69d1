// The routines that depend on how frames are linked, for any machine that links them as Cintcode does.
//
// A frame holds its caller's frame and its return address, three and two words before its first
// argument.

MANIFEST { Frame_caller = -3; Frame_return = -2 }

LET level(first) = (@first)!Frame_caller

LET longjump(frame, label) BE
{ LET arguments = @frame
  arguments!Frame_caller, arguments!Frame_return := frame, label
}

// Starts a coroutine, and gives it once it waits. Any other caller of changeco must return at once,
// but this runs on with the coroutine's own fields as its frame, where co_fn, co_size and co_c lie
// just as these three arguments do. The first cowait makes the return that the creator waits for.
LET coroutine(body, size, value) = VALOF
{ changeco(0, value)
  value := body(cowait(value)) REPEAT
}
