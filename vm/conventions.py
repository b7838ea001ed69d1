"""What the instructions themselves know of the library, with the numbers that libhdr.h gives."""

CURRCO, RESULT2 = 7, 10  # globals
CO_SIZE, CO_BASE_WORDS = 4, 6  # A coroutine of size n ends at its word n + 6.
SYS_MULDIV, SYS_FLT = 26, 63  # the sys calls that never reach the host
