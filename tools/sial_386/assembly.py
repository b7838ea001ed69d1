"""The text that is being written: instructions, labels, and names made safe for the assembler."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache

Value = int | str  # a constant, or an operand as the assembler writes it

_UNSAFE = re.compile(rb"[^A-Za-z0-9_]|^\d|^[LM](?=[A-Z]*\d+\Z)")


def symbol(name: bytes) -> str:
    """A name from the source as a symbol, which neither reads as code nor clashes with a label."""
    return _UNSAFE.sub(lambda found: b"_%02X" % found[0][0], name).decode()


@lru_cache(maxsize=16384)
def _instruction(mnemonic: str, operands: tuple[Value, ...]) -> str:
    texts = (f"${each}" if isinstance(each, int) else each for each in operands)
    return f" {mnemonic} {','.join(texts)}".rstrip()


class AssemblerText:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._labels = 0

    def take(self) -> str:
        """The text that has been written since this was last called."""
        lines, self._lines = self._lines, []
        return "\n".join([*lines, ""])

    def emit(self, mnemonic: str, *operands: Value) -> None:
        self._lines.append(_instruction(mnemonic, operands))

    def directive(self, name: str, *arguments: object) -> None:
        self._lines.append(f"{name} {','.join(map(str, arguments))}".rstrip())

    def comment(self, text: str) -> None:
        self._lines.append(f"# {text}")

    def add(self, lines: Iterable[str]) -> None:
        self._lines += lines

    def record(self, write: Callable[[], None]) -> list[str] | None:
        """Call `write`, and give its lines, unless a new label means that they cannot be reused."""
        start, labels = len(self._lines), self._labels
        write()
        return self._lines[start:] if self._labels == labels else None

    def new_label(self) -> str:
        self._labels += 1
        return f"L{self._labels}"

    def place(self, label: str) -> None:
        self._lines.append(f"{label}:")

    @contextmanager
    def section(self, name: str) -> Iterator[None]:
        self.directive(".pushsection", name)
        yield
        self.directive(".popsection")

    def data(self, label: str, kind: str, *items: object, section: str = ".data") -> str:
        """Lay down data in whole words, since a BCPL pointer can address nothing finer."""
        self.add((f".pushsection {section}", ".balign 4", f"{label}:"))
        self.directive(kind, *items)
        self.add((".balign 4", ".popsection"))
        return label

    def constants(self, kind: str, *items: object) -> str:
        """Lay down read-only data, and give its label."""
        return self.data(self.new_label(), kind, *items, section=".rodata")

    @contextmanager
    def rarely(self, jump: str) -> Iterator[str]:
        """Code set aside for when `jump` is taken. It goes on at the label that is yielded."""
        aside, back = self.new_label(), self.new_label()
        self.emit(jump, aside)
        with self.section(".text,1"):
            self.place(aside)
            yield back
            self.emit("jmp", back)
