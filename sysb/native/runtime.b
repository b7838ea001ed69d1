// The runtime of a native executable: the library of Cintsys, over a sys that calls Linux.
// It is one section, and each part may use what those before it declare.

SECTION "BLIB"

GET "libhdr"
GET "syshdr"
GET "native"

GET "sysb/hosted/basics.b"
GET "sysb/library/control.b"
GET "sysb/library/heap.b"
GET "sysb/library/coroutines.b"
GET "sysb/library/vectors.b"
GET "sysb/library/strings.b"
GET "sysb/library/lognames.b"
GET "sysb/library/dates.b"
GET "sysb/library/characters.b"
GET "sysb/library/numbers.b"
$<EDITION2024 GET "sysb/library/floats.b" $>EDITION2024
GET "sysb/library/writef.b"
GET "sysb/library/items.b"
GET "sysb/library/arguments.b"
GET "sysb/library/scb.b"
GET "sysb/hosted/files.b"
GET "sysb/hosted/console.b"
GET "sysb/hosted/alone.b"
GET "sysb/library/opening.b"
GET "sysb/library/positions.b"

GET "sysb/native/linux.b"
GET "sysb/native/files.b"
GET "sysb/native/console.b"
GET "sysb/native/ending.b"
GET "sysb/native/floats.b"
GET "sysb/native/sys.b"
GET "sysb/native/boot.b"
