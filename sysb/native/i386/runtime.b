// The runtime of an i386 executable: the library of Cintsys, over a sys that calls Linux.
// It is one section, and each part may use what those before it declare.

SECTION "BLIB"

GET "libhdr"
GET "sysb/private/syshdr.h"
GET "sysb/private/native.h"
GET "sysb/native/i386/machine.h"

GET "sysb/native/addresses.b"
GET "sysb/library/frames.b"
GET "sysb/native/library.b"

GET "sysb/native/linux.b"
GET "sysb/native/i386/kernel.b"
GET "sysb/native/signals.b"
GET "sysb/native/descriptors.b"
GET "sysb/native/terminal.b"
GET "sysb/native/messages.b"
GET "sysb/native/i386/calls.b"
GET "sysb/native/ending.b"
GET "sysb/native/names.b"
GET "sysb/native/files.b"
GET "sysb/native/console.b"
GET "sysb/native/i386/floats.b"
GET "sysb/native/i386/layer.b"
GET "sysb/native/sys.b"
GET "sysb/native/boot.b"
