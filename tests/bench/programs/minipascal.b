// minipascal: a large program with a flat profile. It invents programs in a small Pascal, and
// compiles them for a register machine. Its argument says how many times to do all that.

GET "libhdr"

MANIFEST { Programs = 150; Heap_upb = 200000; Source_bytes = 100000; Code_upb = 100000 }

STATIC { heap = 0; heapused = 0; source = 0; sourcesize = 0; errors = 0 }

LET new(size, a, b, c, d) = VALOF
{ LET record = heap + heapused
  heapused := heapused + size
  IF heapused > Heap_upb DO { writes("minipascal: the heap is full*n"); stop(20, 0) }
  FOR i = 0 TO size - 1 DO record!i := i < 4 -> (@a)!i, 0
  RESULTIS record
}

GET "minipascal/invent.h"
GET "minipascal/scan.h"
GET "minipascal/parse.h"
GET "minipascal/generate.h"
GET "minipascal/assemble.h"

LET compile() BE
{ LET tree = 0
  heapused := 0
  beginscan()
  tree := parseprogram()
  begincode()
  generateroutines(tree)
  improve() REPEATWHILE changed
  assemble()
}

LET compileall() BE
{ seed, errors, checksum, totalbytes := 1, 0, 0, 0
  FOR i = 1 TO Programs DO { inventprogram(); compile() }
}

LET start() = VALOF
{ LET argv = VEC 20
  LET times = rdargs("TIMES/N", argv, 20) & argv!0 -> !(argv!0), 1
  heap, source, code := getvec(Heap_upb), getvec(Source_bytes / bytesperword), getvec(Code_upb)
  UNLESS heap & source & code DO { writes("minipascal: out of memory*n"); RESULTIS 20 }
  FOR i = 1 TO times DO compileall()
  writef("minipascal: %n programs, %n errors, %n bytes of code, checksum %x8*n",
         Programs, errors, totalbytes, checksum)
  freevec(heap); freevec(source); freevec(code)
  RESULTIS 0
}
