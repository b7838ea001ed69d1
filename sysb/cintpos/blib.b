// The resident library of Cintpos: that of Cintsys, with what many tasks need besides. Each part
// may use what those before it declare, and a later definition of a name replaces an earlier one.

SECTION "BLIB"

GET "sysb/private/poshdr.h"

GET "sysb/hosted/basics.b"
GET "sysb/library/frames.b"
GET "sysb/library/control.b"
GET "sysb/library/heap.b"
GET "sysb/cintpos/library/sharing.b"
GET "sysb/hosted/common.b"
GET "sysb/cintpos/library/streams.b"
GET "sysb/library/opening.b"
GET "sysb/library/positions.b"
GET "sysb/hosted/modules.b"
GET "sysb/hosted/surfaces.b"
GET "sysb/cintsys/services.b"
GET "sysb/cintpos/library/services.b"
