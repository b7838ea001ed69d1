"""The code of each statement that is executed."""

from ...libformats.editions import names
from ...libformats.sial.flow import Liveness
from ...libformats.sial.flow import Registers as Names
from ...libformats.sial.statements import LABELLED, RELATIONS, Flow, Statement, ops_with
from .arithmetic import WORDS, Arithmetic
from .assembly import AssemblerText, Value
from .control import Control
from .memory import LoadsAndStores, displaced
from .registers import RegisterTracker

_CHANGECO = 6
# A statement that is another one with a and b exchanged.
_EXCHANGED = {
    **{"X" + op: op for op in ("SUB", "DIV", "MOD", "GBYT", "PBYT", "ST")},
    **{"FX" + op: "F" + op for op in ("SUB", "DIV", "MOD")},
}
_ALL_RELATIONS = (*RELATIONS, *(f"F{name}" for name in RELATIONS))
# The relation that a statement tests: to give a truth value, or to jump.
_ZERO_TESTS = {f"{name}0": name for name in _ALL_RELATIONS}
_BRANCHES = {f"J{name}": name for name in _ALL_RELATIONS}
_ZERO_BRANCHES = {f"J{name}0": name for name in _ALL_RELATIONS} | {"JGE0M": "GE"}
COMPUTING = ops_with(Flow.NEXT)
_MOST_KNOWN = 40_000

# By operator, operands, the places of a and b, and what is wanted: the code, and the new places.
KnownCode = dict[tuple[str, tuple[int, ...], Value, Value, Names], tuple[list[str], Value, Value]]


class Translator:
    """Writes the executed statements of one section, whose labels all have the same letters."""

    def __init__(
        self, out: AssemblerText, letters: str, constants: dict[int, int], known: KnownCode
    ) -> None:
        self._out, self._letters, self._constants, self._known = out, letters, constants, known
        self.registers = RegisterTracker(out)
        self._arithmetic = Arithmetic(out, self.registers)
        self._memory = LoadsAndStores(out, self.registers, self._arithmetic)
        self.control = Control(out, self.registers, self._arithmetic)

    def label(self, letter: str, number: int) -> str:
        return f"{letter}{self._letters}{number}"

    def _value(self, letter: str, number: int) -> Value:
        """The variable or the constant that an operand stands for."""
        if letter in "PG":
            return displaced(number, "%ebp" if letter == "P" else "%esi")
        return self.label(letter, number) if letter in "LM" else WORDS.wrap(number)

    def translate(self, statement: Statement, live: Liveness) -> None:
        op, operands, _ = statement
        if op not in COMPUTING:
            self._transfer(statement, live.at_destinations(statement))
        elif op in LABELLED:
            self._compute(statement)
        else:
            self._compute_or_repeat(statement)
        self.control.changed_coroutine = op == "KPG" and operands[1] == _CHANGECO

    def _compute_or_repeat(self, statement: Statement) -> None:
        """Most statements have been met before with a and b in the same places, in any section."""
        registers, (op, operands, _) = self.registers, statement
        case = op, operands, registers.a, registers.b, registers.wanted
        if known := self._known.get(case):
            lines, registers.a, registers.b = known
            self._out.add(lines)
        elif (written := self._out.record(lambda: self._compute(statement))) is not None:
            if len(self._known) == _MOST_KNOWN:
                self._known.clear()
            self._known[case] = written, registers.a, registers.b

    def _compute(self, statement: Statement) -> None:
        registers, memory, dyadic = self.registers, self._memory, self._arithmetic.dyadic
        values = list(map(self._value, statement.letters, statement.operands))
        op, operands, _ = statement
        a, b = registers.a, registers.b
        if op in _EXCHANGED:
            op, a, b = _EXCHANGED[op], b, a
        if op in dyadic:
            dyadic[op](b, a)
            return
        match op, values:
            case "LP" | "LG" | "LL" | "L", [value]:
                registers.a = value
            case "ATBLP" | "ATBLG" | "ATBL", [value]:
                registers.a, registers.b = value, a
            case "LM", _:
                registers.a = WORDS.wrap(-operands[0])
            case "LW", _:
                registers.a = self._constants[operands[0]]
            case "LF", [label]:
                registers.a = f"${label}"
            case "LLP" | "LLG" | "LLL" | "LSTR", [str(cell)]:
                memory.load_address(cell)
            case "ATB", _:
                registers.b = a
            case "BTA", _:
                registers.a = b
            case "XCH", _:
                registers.a, registers.b = b, a
            case "ATC" | "BTC", _:
                registers.move(a if op == "ATC" else b, "%edx")
            case "SP" | "SG" | "SL", [str(cell)]:
                memory.assign(cell)
            case "A" | "AP" | "AG" | "S", [value]:
                dyadic["SUB" if op == "S" else "ADD"](a, value)
            case "IP" | "IG" | "IL" | "IKP" | "IKG" | "IKL", [*step, str(cell)]:
                dyadic["ADD"](cell, step[0] if step else a)
                memory.assign(cell)
            case "RV" | "RVP" | "RVK", _:
                memory.load(a, *values)
            case "LKP" | "LKG", [offset, pointer]:
                memory.load(pointer, offset)
            case "ST" | "STP" | "STK", _:
                memory.store(b, a, values[0] if values else 0)
            case "STKP" | "SKG", [offset, pointer]:
                memory.store(a, pointer, offset)
            case "GBYT", _:
                memory.load_byte(b, a)
            case "PBYT", _:
                memory.store_byte(b, a)
            case "SELLD", _:
                memory.load_field(a, *operands)
            case "SELST" | "XSELST", _:
                update, length, shift = operands
                memory.update_field(names("field_ops", 2024)[update], length, shift, op != "SELST")
            case "K", _:
                self.control.call(a, b, operands[0])
            case "KPG", [_, function]:
                self.control.call(function, a, operands[0])
            case "BRK", _:
                self._out.emit("int3")
            case "NOP" | "RES" | "LDRES", _:
                pass
            case _ if op in _ZERO_TESTS:
                dyadic[_ZERO_TESTS[op]](a, 0)
            case _:
                self._arithmetic.monadic[op](a)

    def _transfer(self, statement: Statement, carried: Names) -> None:
        control, a, b = self.control, self.registers.a, self.registers.b
        labels = [self.label(*label) for label in statement.labels]
        match statement.op:
            case "RTN":
                control.leave()
            case "GOTO":
                control.go_to()
            case "J":
                control.jump(labels[0], carried)
            case "SWL":
                control.index(labels[1:], labels[0], carried)
            case "SWB":
                keys = map(WORDS.wrap, statement.repeated[::2])
                control.search(list(zip(keys, labels[1:], strict=True)), labels[0], carried)
            case op if op in _ZERO_BRANCHES:
                control.branch(_ZERO_BRANCHES[op], a, 0, labels[0], carried)
            case op:
                control.branch(_BRANCHES[op], b, a, labels[0], carried)
