"""How the files of each step are named."""

import os

SOURCES = (".b", ".bcpl")
ASSEMBLY, OBJECT, EXECUTABLE = ".ass", ".obj", ".exe"
LIBRARY_PREFIX = "cintkit/"  # stands for the folder of our own modules, in messages


def stem(name: str) -> str:
    base, suffix = os.path.splitext(name)
    return base if suffix in (*SOURCES, ASSEMBLY, OBJECT, EXECUTABLE) else name
