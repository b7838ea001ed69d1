"""Loads and stores of variables, words, bytes and fields. A BCPL pointer is an address over 4."""

from functools import lru_cache

from .arithmetic import WORDS, Arithmetic
from .assembly import AssemblerText, Value
from .registers import GENERAL, RegisterTracker, is_memory

# The field operators that SIAL knows by other names, and those that can work on a word in memory.
_OPERATORS = {"LSHIFT": "LSH", "RSHIFT": "RSH", "LOGAND": "AND", "LOGOR": "OR"}
_IN_MEMORY = {"ADD": "addl", "SUB": "subl", "LOGAND": "andl", "LOGOR": "orl", "XOR": "xorl"}


@lru_cache(maxsize=4096)
def displaced(words: int, rest: str) -> str:
    return f"{WORDS.wrap(4 * words)}({rest})"


class LoadsAndStores:
    def __init__(
        self, out: AssemblerText, registers: RegisterTracker, arithmetic: Arithmetic
    ) -> None:
        self._emit, self._registers, self._dyadic = out.emit, registers, arithmetic.dyadic

    def load_address(self, cell: str) -> None:
        register = self._registers.free()
        self._emit("leal", cell, register)
        self._emit("shrl", 2, register)
        self._registers.result(register)

    def assign(self, cell: str) -> None:
        """Store a in a variable."""
        registers = self._registers
        registers.before_store(cell)
        if is_memory(registers.a):
            registers.result(registers.changeable(registers.a))
        registers.move(registers.a, cell)

    def _word(self, base: Value, index: Value) -> str:
        """The word that a sum points to. It may take eax, and edi for a moment."""
        registers = self._registers
        if isinstance(base, int):
            base, index = index, base
        if isinstance(index, int):
            return displaced(index, f",{registers.in_register(base, '%eax')},4")
        self._emit("addl", registers.operand(index, GENERAL), registers.move(base, "%eax"))
        return "(,%eax,4)"

    def _byte(self, vector: Value, index: Value) -> str:
        base = self._registers.in_register(vector, "%eax")
        if isinstance(index, int):
            return f"{index}(,{base},4)"
        return f"({self._registers.in_register(index, '%edi')},{base},4)"

    def load(self, base: Value, index: Value = 0) -> None:
        registers = self._registers
        registers.result(registers.move(self._word(base, index), registers.free()))

    def store(self, value: Value, base: Value, index: Value = 0, mnemonic: str = "movl") -> None:
        registers = self._registers
        word = self._word(base, index)
        if not isinstance(value, int):
            value = registers.in_register(value, "%edi")
        registers.before_store()
        self._emit(mnemonic, value, word)

    def load_byte(self, vector: Value, index: Value) -> None:
        register = self._registers.free()
        self._emit("movzbl", self._byte(vector, index), register)
        self._registers.result(register)

    def store_byte(self, vector: Value, index: Value) -> None:
        self._registers.before_store()
        self._emit("movb", "%dl", self._byte(vector, index))

    def load_field(self, address: Value, length: int, shift: int) -> None:
        self.load(address)
        if shift:
            self._dyadic["RSH"](self._registers.a, shift)
        if (mask := WORDS.field_mask(length)) != -1:
            self._dyadic["AND"](self._registers.a, mask)

    def update_field(self, update: str, length: int, shift: int, swapped: bool) -> None:
        """Update a field. a is the address and b the operand, or the reverse if `swapped`."""
        registers = self._registers
        mask = WORDS.shift_left(WORDS.field_mask(length), shift)
        if mask == -1 and update in _IN_MEMORY:
            a, b = registers.a, registers.b
            self.store(*(a, b) if swapped else (b, a), mnemonic=_IN_MEMORY[update])
            return
        registers.settle("ab")
        address, value = reversed(GENERAL.holders) if swapped else GENERAL.holders
        if update == "NULL":
            registers.move(value, "%eax")
        else:
            self._combine(update, address, value, length, shift)
        self._emit("shll", shift % WORDS.bits, "%eax")
        self._emit("xorl", f"(,{address},4)", "%eax")
        self._emit("andl", mask, "%eax")
        self._emit("xorl", "%eax", f"(,{address},4)")

    def _combine(self, update: str, address: str, value: str, length: int, shift: int) -> None:
        """Leave the field's new value in eax. Meanwhile a and b wait on the C stack."""
        registers, wanted = self._registers, self._registers.wanted
        self._emit("pushl", address)
        self._emit("pushl", value)
        registers.b, registers.wanted = value, frozenset("ab")
        self.load_field(address, length, shift)
        combine = self.load if update == "VECAP" else self._dyadic[_OPERATORS.get(update, update)]
        combine(registers.a, value)
        registers.move(registers.a, "%eax")
        self._emit("popl", value)
        self._emit("popl", address)
        registers.arrive()
        registers.wanted = wanted
