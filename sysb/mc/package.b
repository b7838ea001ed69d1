// MC: each instruction that a program gives is turned into Cintcode at once, and the machine runs
// that as it does any other. docs/mc.md has the design. Each part may use those before it.

GET "libhdr"
GET "mc.h"
GET "cintcode.h"
GET "std/vector"

GET "instance.b"
GET "operations.b"
GET "running.b"
GET "printing.b"
GET "code.b"
GET "labels.b"
GET "operands.b"
GET "listing.b"
GET "arithmetic.b"
GET "control.b"
GET "data.b"
GET "interface.b"
