// The machine's addresses, which count bytes, and the fields of Linux's structures.

MANIFEST
{ Long_words = Long_bytes / bytesperword  // C's long, which a pointer is too
  Wide_words = 8 / bytesperword           // a number that has 64 bits on every processor
  Longs_upb = 5 * Long_words - 1
}

STATIC { machine = 0 }

LET address(p) = (p << B2Wsh) + Store_base

LET pointer(a) = (a >> B2Wsh) - Store_base / bytesperword

// A byte of a C string, which need not start at a word.
LET byteat(a) = pointer(a)%(a & bytesperword - 1)

LET longat(v, i) = v!(i * Long_words)

// Fills v with these four longs, of which none is negative, and a 0. The result is its address.
LET longs(v, a, b, c, d) = VALOF
{ FOR i = 0 TO Longs_upb DO v!i := 0
  FOR i = 0 TO 3 DO v!(i * Long_words) := (@a)!i
  RESULTIS address(v)
}

// A number of 64 bits, or maxint if it is greater.
LET clamped(wide) = wide!0 < 0 | Wide_words > 1 & wide!1 ~= 0 -> maxint, wide!0
