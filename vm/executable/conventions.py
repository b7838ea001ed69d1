"""Where things lie in a running executable, and how its functions call each other.

Objects have all this built in, so a change needs a new `description.VERSION`.

**Addresses.** A BCPL address is the number of a word in the store, which starts at `STORE`. Code
lies below 2 GB, so a word of either size holds a function's address.

**Calls.** Every function is a C function of `REGISTER_ARGUMENTS` words. Any further arguments lie
in the frame that it would have under Cintcode, which starts at the word that `TOP` names.

**Stacks.** A coroutine has two. Its vector in the store holds those frames that have an address:
`TOP` is where the next would start, and `LIMIT` is where they must end. Return addresses and
spilled registers go on the processor's stack, which runs down through the vector's *shadow*: each
word of the store has `SHADOW_BYTES` bytes at `SHADOW`. So a coroutine needs no allocation but its
vector, and its size bounds both stacks. `FLOOR` is where the processor's stack must end.
"""

from ..engine.arena import BYTE, INDEX, Region, Type

CODE = 0x40_0000
PRIVATE = 0x800_0000  # the layer's own data
STORE = 0x1000_0000
SHADOW, SHADOW_BYTES = 1 << 36, 64
LARGEST_PAGE = 1 << 16

REGISTER_ARGUMENTS = 6

# The store, in words. The rootnode is where Cintsys has it, and the heap follows the data.
GLOBALS = 1000
ROOT_STACK = 68_000  # beyond the highest global that a classic program can name
ASIDE_STACKS, ASIDE_WORDS = 72_000, 2048  # for calls on the host, and for signals
DATA = ASIDE_STACKS + 24 * ASIDE_WORDS

BYTES = Region("bytes", BYTE, 0, 0)
TOP, LIMIT, FLOOR, NEXT_ASIDE = (
    Region(name, INDEX, PRIVATE - STORE + 8 * at, 1)
    for at, name in enumerate(("top", "limit", "floor", "next_aside"))
)

# What translated code takes from the linker and the layer
OWN_DATA = "bcpl.data"  # Its value is the address, in words, of the object's strings and statics.
FAULT = "bcpl.fault"  # (code, detail): it never returns
CATCH = "bcpl.catch"  # (body, frame): body(frame, 0), and body(frame, label) at each longjump
MATHS = "bcpl."  # before the name of a function of C's maths library

# The sections of an object, besides code and constants
DATA_SECTION = ".bcpl.data"
GLOBALS_SECTION = ".bcpl.globals"  # pairs of a global's number and its value
DESCRIPTION_SECTION = ".bcpl.description"


def words_of(word: Type) -> Region:
    return Region("words", word, 0, 0)
