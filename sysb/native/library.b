// The parts of the library of Cintsys that a native executable has, besides level, longjump and the
// start of a coroutine.

GET "sysb/hosted/basics.b"
GET "sysb/library/control.b"
GET "sysb/library/heap.b"
GET "sysb/hosted/common.b"
GET "sysb/hosted/alone.b"
GET "sysb/library/opening.b"
GET "sysb/library/positions.b"
