"""The commands that change the RC 4000's core, or have its machine do something."""

from collections.abc import Callable

from ...libformats.rc4000.words import name_words
from ...vm.rc4000.machine import Rc4000
from ...vm.rc4000.monitor.calls import wait_to_reserve
from ...vm.rc4000.tables import TICKS_A_SECOND
from .expressions import evaluate, operand_value
from .parser import FP_CALL, MONITOR_CALL
from .slang import assembled
from .store import Store
from .tree import Deposit, Illegal, Phrase, Slang


class CoreChanges:
    def __init__(self, machine: Rc4000, store: Store) -> None:
        self._machine, self._store = machine, store
        self._of_number: dict[str, Callable[[int], None]] = {
            "jump": machine.jump,
            "wait": lambda seconds: machine.system.clock.advance(seconds * TICKS_A_SECOND),
            MONITOR_CALL: machine.call_monitor,
            FP_CALL: machine.call_fp,
        }

    def obey(self, command: Deposit | Slang | Phrase, report: Callable[[Illegal], None]) -> None:
        if isinstance(command, Deposit):
            self._deposit(command)
        elif isinstance(command, Slang):
            self._assemble(command, report)
        elif isinstance(command.argument, str):
            wait_to_reserve(self._machine.system, command.argument)
        elif command.argument:
            self._of_number[command.name](evaluate(self._store, command.argument))

    def _deposit(self, command: Deposit) -> None:
        address = operand_value(self._store, command.address)
        if command.pointer is not None:
            self._store.set_variable(command.pointer, address)
        for value in command.values:
            words = name_words(value) if isinstance(value, str) else [evaluate(self._store, value)]
            self._machine.core.put(address, words)
            address += 2 * len(words)

    def _assemble(self, command: Slang, report: Callable[[Illegal], None]) -> None:
        address = evaluate(self._store, command.address)
        for word in command.words:
            if isinstance(word, Illegal):
                report(word)
            else:
                self._machine.core[address] = assembled(word, self._store)
                address += 2
