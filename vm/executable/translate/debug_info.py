"""The metadata from which LLVM makes DWARF's tables of lines and of inlined calls.

Every module has it, since a backtrace names the functions that have been inlined too. Where the
lines are not wanted or not known, each is 0.
"""

import os

from ....libformats.ocode import statements as oc
from ..emitter import quoted

_FLAGS = ('!{i32 7, !"Dwarf Version", i32 4}', '!{i32 2, !"Debug Info Version", i32 3}')


class DebugInfo:
    def __init__(self, file: str, has_lines: bool) -> None:
        self.has_lines = has_lines
        self._nodes: dict[str, str] = {}
        self.own_file = self.file(file)
        kind = (
            "emissionKind: LineTablesOnly, debugInfoForProfiling: true"  # It names every function.
        )
        unit = f"language: DW_LANG_C, file: {self.own_file}, isOptimized: true, {kind}"
        self.unit = self.node(f"distinct !DICompileUnit({unit})")

    def node(self, text: str) -> str:
        return self._nodes.setdefault(text, f"!{len(self._nodes)}")

    def file(self, name: str) -> str:
        return self.node(f'!DIFile(filename: {quoted(os.fsencode(name))}, directory: "")')

    def text(self) -> list[str]:
        flags = ", ".join(map(self.node, _FLAGS))
        named = [f"!llvm.dbg.cu = !{{{self.unit}}}", f"!llvm.module.flags = !{{{flags}}}"]
        return named + [f"{name} = {text}" for text, name in self._nodes.items()]


class Scope:
    """That of one function."""

    def __init__(self, info: DebugInfo, name: bytes, symbol: str, line: oc.Line | None) -> None:
        self._info = info
        self._file = info.file(line.file) if line and info.has_lines else info.own_file
        fields = (
            f"name: {quoted(name.replace(bytes(1), b'') or b'?')}",
            f"linkageName: {quoted(symbol.encode('latin-1'))}",
            f"file: {self._file}",
            f"type: {info.node('!DISubroutineType(types: !{})')}",
            f"spFlags: DISPFlagDefinition, unit: {info.unit}",
        )
        self._locations: dict[oc.Line | None, str] = {}
        self.function = info.node(f"distinct !DISubprogram({', '.join(fields)})")

    def location(self, line: oc.Line | None) -> str:
        if line not in self._locations:
            self._locations[line] = self._new_location(line)
        return self._locations[line]

    def _new_location(self, line: oc.Line | None) -> str:
        info, scope, number = self._info, self.function, 0
        if line and info.has_lines:
            number = line.line
            if (file := info.file(line.file)) != self._file:
                scope = info.node(
                    f"!DILexicalBlockFile(scope: {scope}, file: {file}, discriminator: 0)"
                )
        return info.node(f"!DILocation(line: {number}, scope: {scope})")
