// The resident library of Cintsys. It is one section, so its parts share names without taking up
// globals, which old programs use as they please. Each part may use what those before it declare.

SECTION "BLIB"

GET "libhdr"
GET "sysb/private/syshdr.h"

GET "sysb/hosted/basics.b"
GET "sysb/library/frames.b"
GET "sysb/library/control.b"
GET "sysb/library/heap.b"
GET "sysb/hosted/common.b"
GET "sysb/hosted/alone.b"
GET "sysb/library/opening.b"
GET "sysb/library/positions.b"
GET "sysb/hosted/modules.b"
GET "sysb/hosted/surfaces.b"
GET "sysb/cintsys/services.b"
