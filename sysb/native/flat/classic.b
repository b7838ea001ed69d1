// The classic library, with an APTOVEC that does not have to move a frame.

GET "sysb/classic/classic.b"
GET "sysb/native/flat/machine.h"

LET APTOVEC(function, upb) =
  hasroom(@function, upb) -> (rootnode!rtn_boot!Machine_withvector)(function, upb),
                             aptoheap(function, upb)
