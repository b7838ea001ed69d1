"""A BCPL dump as a store, which can only be read. Addresses count its words."""

import re
from functools import cached_property

from ...libformats.dump.file import Dump
from ...libformats.dump.structures import CLI_REGISTERS, Registers, Structures
from ...libformats.dump.symbols import Symbols
from ...libformats.dump.tasks import task_registers, tasks
from ...libformats.errors import InputError, Place
from ...libformats.libhdr import ROOTNODE
from ...libformats.words import Words
from ...vm.engine.faults import Halt
from ...vm.host.host import Host
from ...vm.rc4000.peripherals import Terminal
from ...vm.rc4000.troubles import OutsideCoreError, TroubleError
from .dump_formats import DumpFormats
from .expressions import VARIABLES
from .header_names import HeaderNames, header_names
from .store import Store, explanation


class DumpStore(Store):
    """`task` chooses whose registers and globals are meant, if not the stopped program's."""

    word_length = 1

    def __init__(
        self, dump: Dump, file: str, host: Host, task: int | None, limit: int | None
    ) -> None:
        self.words, self._memory = Words(dump.target.word_bits), Structures(dump.words, dump.target)
        self._symbols = Symbols(self._memory, dump.notes.sections if dump.notes else None)
        self._limit, self._spent, self._terminal = limit, 0, Terminal(host)
        self._variables = [0] * len(VARIABLES)
        registers = self._registers_of(task, file)
        self._globals = registers.g // self._memory.word_bytes
        self._own_names = {
            **{"root": ROOTNODE, "top": self._memory.size - 1, "gv": self._globals},
            **{"pp": registers.p // self._memory.word_bytes, "pc": registers.pc},
            **{"ra": registers.a, "rb": registers.b},
        }
        self.formats = DumpFormats(self._symbols, self.word, lambda: self._header)

    def _registers_of(self, number: int | None, file: str) -> Registers:
        if number is None:
            return self._memory.registers(CLI_REGISTERS)
        if self._memory.target.system != "cintpos":
            raise InputError("--task needs a dump of Cintpos, and this is not one", Place(file))
        found = {task.id: task for task in tasks(self._memory)}
        if number not in found:
            listed = ", ".join(map(str, found))
            raise InputError(f"it has no task {number}, only {listed}", Place(file))
        return task_registers(self._memory, found[number])

    @cached_property
    def _header(self) -> HeaderNames:
        return header_names(self._memory.target)

    def word(self, address: int) -> int:
        if not 0 <= address < self._memory.size:
            raise OutsideCoreError(address)
        return self._memory.words[address]

    def variable(self, number: int) -> int:
        return self._variables[number]

    def set_variable(self, number: int, value: int) -> None:
        self._variables[number] = value

    def clear(self) -> None:
        self._variables = [0] * len(VARIABLES)

    def value_of(self, name: str) -> int | None:
        """After `@`, a name is the program's even if the language has a use for it."""
        if name in self._own_names:
            return self._own_names[name]
        if found := re.fullmatch(r"g([0-9]{1,9})", name):
            number = int(found[1])
            return self._global(number) if number <= self._global(0) else None
        name = name.removeprefix("@")
        for numbering in (self._symbols.global_number, lambda name: self._header.globals.get(name)):
            if (known := numbering(name)) is not None:
                return self._global(known)
        return self._header.manifests.get(name, self._symbols.address_of(name))

    def _global(self, number: int) -> int:
        return self._memory.word(self._globals + number)

    def spend(self) -> None:
        if self._spent == self._limit:
            raise Halt.out_of_instructions(self._limit)
        self._spent += 1

    def show(self, text: str) -> None:
        self._terminal.write(text.encode(errors="backslashreplace"))

    def report(self, trouble: TroubleError, place: Place) -> None:
        self._terminal.say(f"***do {trouble.text}\n{explanation(trouble, place)}")

    def end_call(self) -> None:
        self._terminal.flush()
