"""BCPL as a static Linux executable for x86-64 or arm64: a machine that needs no Python to run.

translate/   OCODE -> LLVM's text, with the engine's emitter and operators
layer/       what the runtime's BCPL cannot say, as LLVM's text; maths/ stands in for C's libm
compiler.py  LLVM's text -> an object file
linking/     object files -> an executable

`conventions.py` has what they all agree on, and `platforms.py` what differs by processor.
"""
