"""How the files of each step are named."""

import os

SOURCES = (".b", ".bcpl")
ASSEMBLY, OBJECT, EXECUTABLE = ".ass", ".obj", ".exe"


def stem(name: str) -> str:
    base, suffix = os.path.splitext(name)
    return base if suffix in (*SOURCES, ASSEMBLY, OBJECT, EXECUTABLE) else name
