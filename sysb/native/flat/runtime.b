// The runtime of an x86-64 or arm64 executable, whose addresses are words of one flat store.
// It is one section, and each part may use what those before it declare.

SECTION "BLIB"

GET "libhdr"
GET "sysb/private/syshdr.h"
GET "sysb/private/native.h"
GET "sysb/native/flat/machine.h"

GET "sysb/native/addresses.b"
GET "sysb/native/flat/frames.b"
GET "sysb/native/library.b"

GET "sysb/native/linux.b"
GET "sysb/native/flat/kernel.b"
GET "sysb/native/signals.b"
GET "sysb/native/descriptors.b"
GET "sysb/native/terminal.b"
GET "sysb/native/messages.b"
GET "sysb/native/flat/calls.b"
GET "sysb/native/ending.b"
GET "sysb/native/names.b"
GET "sysb/native/files.b"
GET "sysb/native/console.b"
GET "sysb/native/flat/layer.b"
GET "sysb/native/sys.b"
GET "sysb/native/boot.b"
