"""The machine of Berkeley Pascal. `loading` prepares an object, and `machine` runs it.

No object is trusted. What an instruction's operands name is checked when it is loaded, and every
address is cut down to the size of memory when it is used, so a program can hurt only itself.
"""
