"""The program's files, and the services that work on them."""

import struct
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Callable

from ...libformats.errors import printable_bytes
from ...libformats.pascal.architecture import names_in
from ..engine.arena import Arena
from ..engine.faults import Fault, Refusal
from ..host.facts import host_text
from ..host.host import Host
from ..host.streams import Stream
from .faults import Trouble
from .file import File, record_size, refusing
from .state import Mode, PascalState, Service
from .store import Store

_UNBUFFERED, _BY_LINES, _BY_BLOCKS = range(3)


class Files:
    def __init__(self, state: PascalState, arena: Arena, store: Store, host: Host) -> None:
        self._store, self._host = store, host
        self._active, self._lowest = arena[state.active_file], arena[state.lowest_file]
        self._floor, self._display = arena[state.stack_floor], arena[state.display]
        self._by_window: dict[int, File] = {}
        self._by_variable: dict[int, File] = {}
        self._variables: list[int] = []  # their addresses, in order
        self._free_records: dict[int, list[int]] = defaultdict(list)  # by the size of an element
        self._temporaries, self._buffering = 0, _BY_LINES
        self.input = self._standard(host.stdin, Mode.READING, "standard input")
        self.output = self._standard(host.stdout, Mode.WRITING, "standard output")
        self._errors = self._standard(host.stderr, Mode.WRITING, "standard error")
        self._errors.set_buffered(False)
        self.services: dict[Service, Callable[..., int | None]] = {
            Service.REFILL: self._refill,
            Service.WRITE: self._write,
            Service.FIND_NAME: self._find_name,
            Service.MAKE_FILE: self._make,
            Service.CLOSE_BLOCK: self._close_within,
            Service.CLOSE_STACK: self._close_stack,
            Service.MESSAGE: self._message,
            Service.PAGE: lambda ends_line: self._at(self._active[0]).page(ends_line),
            Service.FLUSH: self._flush,
            Service.SET_BUFFERING: self._set_buffering,
            Service.NAME: self._name,
            Service.RESET: lambda *operands: self._named(*operands).reset(),
            Service.REWRITE: lambda *operands: self._named(*operands).rewrite(),
            Service.REMOVE: self._remove,
        }

    def _new(self, element_size: int, name: str) -> File:
        free = self._free_records[element_size]
        record = free.pop() if free else self._store.allocate(record_size(element_size))
        file = File(self._store, self._host, record, element_size, name)
        self._by_window[file.window] = file
        return file

    def _standard(self, stream: Stream, mode: Mode, name: str) -> File:
        (file := self._new(0, name)).attach(stream, mode)
        return file

    def bind(self, variable: int, file: File) -> None:
        """Make a file variable stand for a file, until its block ends."""
        self._by_variable[variable] = file
        insort(self._variables, variable)
        self._store.set_word(variable, file.window)
        self._note_lowest()

    def _note_lowest(self) -> None:
        first = bisect_left(self._variables, self._floor[0])
        on_stack = self._variables[first : first + 1]
        self._lowest[0] = on_stack[0] if on_stack else self._store.size

    def _at(self, window: int) -> File:
        if window not in self._by_window:
            raise Fault(Trouble.INACTIVE)
        return self._by_window[window]

    def name_at(self, window: int) -> str:
        return self._by_window[window].name if window in self._by_window else "a lost file"

    # Buffers

    def flush_lines(self) -> None:
        """It is called between slices, so a line appears at once without costing a call each."""
        if self._buffering == _BY_LINES:
            self.output.flush(whole_lines=True)

    def flush_all(self) -> None:
        """One file's fault does not keep the others from being written."""
        faults = []
        for file in self._by_window.values():
            try:
                file.flush()
            except Refusal as fault:
                faults.append(fault)
        if faults:
            raise faults[0]

    def _flush(self, is_for_all: int) -> None:
        if is_for_all:
            self.flush_all()
        else:
            self._at(self._active[0]).flush()

    def _set_buffering(self, buffering: int) -> None:
        self.output.flush()
        self._buffering = buffering
        self.output.set_buffered(buffering != _UNBUFFERED)

    def _refill(self, window: int) -> None:
        if window == self.input.window and self._buffering != _BY_BLOCKS:
            self.output.flush()
        self._at(window).refill()

    def _write(self, window: int, text: int, length: int, padding: int) -> None:
        self._at(window).write(self._store.read(text, length), padding)

    def _message(self) -> None:
        self.flush_all()
        self._active[0] = self._errors.window

    def _find_name(self, table: int, text: int, length: int) -> int:
        name = self._store.read(text, length)
        try:
            return names_in(self._store.bytes, self._display[0] + table).index(name)
        except (ValueError, struct.error):
            shown = printable_bytes(name or self._store.read(text, 1))
            raise Refusal(f'Unknown name "{shown}" found on enumerated type read') from None

    # Opening and closing

    def _file_of(self, variable: int, element_size: int, is_named: bool = False) -> File:
        """The file of a variable, which is made if there is none. Temporary ones are numbered."""
        variable, element_size = variable % self._store.size, max(element_size, 0)
        file = self._by_variable.get(variable)
        if file and (file.window, file.element_size) == (self._store.word(variable), element_size):
            return file
        self._close_within(variable, 1)  # One variant of a record has taken another's place.
        self._temporaries += 0 if is_named else 1
        self.bind(variable, file := self._new(element_size, f"#tmp.{self._temporaries}"))
        return file

    def _make(self, variable: int, element_size: int) -> None:
        self._file_of(variable, element_size)

    def _host_name(self, address: int, length: int) -> str:
        return host_text(self._store.read(address, length).split(b" ")[0].split(b"\0")[0])

    def _named(self, variable: int, name: int, length: int, element_size: int) -> File:
        file = self._file_of(variable, element_size, is_named=length > 0)
        if length:
            file.rename(self._host_name(name, length))
        return file

    def _name(self, *operands: int) -> None:
        self._named(*operands)

    def _remove(self, address: int, length: int) -> None:
        with refusing("remove", name := self._host_name(address, length)):
            self._host.delete(name)

    def _close_stack(self, end: int) -> None:
        self._close_within(self._floor[0], end - self._floor[0])
        self._lowest[0] = max(self._lowest[0], end)

    def _close_within(self, start: int, size: int) -> None:
        """Close and forget the files whose variables lie in so many bytes."""
        first = bisect_left(self._variables, start)
        while self._variables[first : first + 1] and self._variables[first] < start + size:
            self._store.set_word(variable := self._variables.pop(first), 0)
            file = self._by_variable.pop(variable)
            if file not in (self.input, self.output):
                del self._by_window[file.window]
                self._free_records[file.element_size].append(file.record)
                file.close()
        self._note_lowest()

    def close(self) -> None:
        for file in self._by_window.values():
            file.close()
