"""The RC 4000's core as a store. The variables and a copy of the call lie within it."""

from collections.abc import Iterator
from contextlib import suppress

from ...libformats.errors import Place
from ...libformats.rc4000 import layout
from ...libformats.rc4000.layout import CURRENT_OUTPUT, RESULT_ZONE
from ...libformats.rc4000.words import BYTE_BITS, WORDS, name_words
from ...vm.rc4000.machine import Rc4000
from ...vm.rc4000.troubles import TroubleError, bad_input, no_core
from ...vm.rc4000.zones import ABSENT, OUTPUT
from .changes import CoreChanges
from .core_formats import core_formats
from .scanner import Call, Item
from .store import Store, explanation

_FIRST, _SPACE, _EQUALS, _POINT = 2, 4, 6, 8  # the delimiters before the items of a call


class CoreStore(Store):
    words, word_length = WORDS, 2

    def __init__(self, machine: Rc4000) -> None:
        self._machine, self._core, self._zones = machine, machine.core, machine.system.zones
        self.formats, self.changes = core_formats(machine.core), CoreChanges(machine, self)
        self._names = {"ba": layout.BUFFER_AREA, "fp": layout.FP, "hn": layout.H_NAMES}
        self._output = CURRENT_OUTPUT  # the zone to whose document `write` goes

    def word(self, address: int) -> int:
        return self._core[address]

    def variable(self, number: int) -> int:
        return self._core[layout.VARIABLES[number]]

    def set_variable(self, number: int, value: int) -> None:
        self._core[layout.VARIABLES[number]] = value

    def value_of(self, name: str) -> int | None:
        return self._names.get(name)

    def clear(self) -> None:
        for part in (layout.VARIABLES, layout.FIELDS, range(layout.BUFFER_AREA, self._names["cc"])):
            self._core.clear(part)

    def spend(self) -> None:
        self._machine.spend()

    # Calls

    def begin_call(self, call: Call) -> None:
        words = [word for pair in _delimited(call) for word in _item_words(*pair)]
        self._names["cc"] = start = layout.CALL_END - 2 * len(words)
        if start < layout.BUFFER_AREA:
            raise no_core("the call is too long for the core")
        self._core.put(start, [*words, 0])
        if call.result:
            self._connect(call.result)

    def _connect(self, name: str) -> None:
        if result := self._zones.connect(RESULT_ZONE, name, OUTPUT):
            why = "its document does not exist" if result == ABSENT else "it cannot take output"
            raise bad_input(f"connect {result} {name}", f"{name} cannot be connected, as {why}")
        self._output = RESULT_ZONE

    def end_call(self) -> None:
        used, self._output = self._output, CURRENT_OUTPUT
        self._zones.flush_if_waiting(used)
        self._zones.flush_current_output()

    # Output

    def show(self, text: str) -> None:
        self._machine.host.stops.heed()
        self._zones.flush_if_waiting(self._output)
        self._zones.write_directly(self._output, text.encode())

    def report(self, trouble: TroubleError, place: Place) -> None:
        """If current output has been wrecked, the message goes to the terminal all the same."""
        terminal, text = self._machine.system.terminal, f"\n***do {trouble.text}\n".encode()
        with suppress(TroubleError):
            self._zones.flush_current_output()
        try:
            self._zones.write_directly(CURRENT_OUTPUT, text)
        except TroubleError:
            terminal.write(text)
        terminal.say(explanation(trouble, place))


def _delimited(call: Call) -> Iterator[tuple[int, Item]]:
    yield from [(_FIRST, call.result), (_EQUALS, "do")] if call.result else [(_FIRST, "do")]
    for group in call.groups:
        yield from ((_POINT if at else _SPACE, item) for at, item in enumerate(group.items))


def _item_words(delimiter: int, item: Item) -> list[int]:
    """An item follows its delimiter and its length, which counts those two bytes as well."""
    words = name_words(item) if isinstance(item, str) else [item]
    return [delimiter << BYTE_BITS | 2 + 2 * len(words), *words]
