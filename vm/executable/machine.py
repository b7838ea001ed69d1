"""The vector through which the runtime's BCPL reaches the layer and what the linker knows.

It is the first of the store's data. Its words are the Machine_ names of sysb/native/flat/machine.h,
which says what each is.
"""

ROUTINES = (
    "kernel", "aside", "onsignal", "float", "muldiv", "changeco", "level", "longjump", "startco",
    "withvector", "caller", "returnaddress", "parkedframe",
)  # fmt: skip
FROM_LINKER = (
    "aftersignal", "program", "programend", "heap", "memorywords", "stackwords", "globalsend",
    "places", "placesend",
)  # fmt: skip
MACHINE = (*ROUTINES, *FROM_LINKER, "handler")

# What the layer takes from the linker, before there is a store
IMAGE, IMAGE_END = "bcpl.image", "bcpl.image_end"  # the first contents of the store's data
GLOBAL_PAIRS = "bcpl.globals"  # those of every object in turn, starting with the runtime's


def symbol_of(routine: str) -> str:
    return f"bcpl.machine.{routine}"
