"""The back end that writes Python. An integer is an int within its type's range."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

from ..arena import DOUBLE, INDEX, SINGLE, TRUTH, Region, Type
from .emitter import Emitter, Variable
from .values import Operand, Value

# fmt: off
_SYMBOLS = {
    "add": "+", "sub": "-", "mul": "*", "and": "&", "or": "|", "xor": "^", "shl": "<<",
    "ashr": ">>", "udiv": "//", "urem": "%",
    "eq": "==", "ne": "!=", "lt": "<", "gt": ">", "le": "<=", "ge": ">=",
}
# fmt: on
_FUNCTIONS = {"sdiv": "quotient", "srem": "remainder", "div": "float_quotient"}
_MAY_OVERFLOW = ("add", "sub", "mul", "shl", "lshr")


class PythonEmitter(Emitter):
    """The code finds each region by its name, and its helpers in `python_runtime`."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[str] = []
        self.regions: dict[str, Region] = {}
        self._indent = ""

    def write(self, line: str) -> None:
        self.lines.append(self._indent + line)

    @contextmanager
    def suite(self, heading: str) -> Iterator[None]:
        self.write(heading + ":")
        self._indent, start = self._indent + " ", len(self.lines)
        yield
        if len(self.lines) == start:
            self.write("pass")
        self._indent = self._indent[:-1]

    def _result(self, type_: Type, expression: str) -> Value:
        name = self.new_name()
        self.write(f"{name} = {expression}")
        return Value(self, type_, name)

    def get(self, variable: Variable) -> Value:
        return self._result(variable.type, variable.name)

    def set(self, variable: Variable, value: Operand) -> None:
        self.write(f"{variable.name} = {self.value(value, variable.type).text}")

    def _named(self, region: Region) -> str:
        assert self.regions.setdefault(region.name, region) == region, "two regions share a name"
        return f"{region.name}_"

    def _load(self, region: Region, index: Value) -> Value:
        return self._result(region.type, f"{self._named(region)}[{index.text}]")

    def _store(self, region: Region, value: Value, index: Value) -> None:
        self.write(f"{self._named(region)}[{index.text}] = {value.text}")

    def load_unaligned(self, region: Region, index: Value, type_: Type) -> Value:
        arguments = f"'{type_.code}', {self._named(region)}, {index.text}"
        return self._result(type_, f"unpack_from({arguments})[0]")

    def store_unaligned(self, region: Region, index: Value, value: Value) -> None:
        place = f"{self._named(region)}, {index.text}"
        self.write(f"pack_into('{value.type.code}', {place}, {value.text})")

    def _stretch(self, region: Region, start: Value, count: Value) -> str:
        return f"{self._named(region)}[{start.text}:{start.text} + {count.text}]"

    def move(self, region: Region, target: Value, source: Value, count: Value) -> None:
        stretches = (self._stretch(region, start, count) for start in (target, source))
        self.write(" = ".join(stretches))

    def fill(self, region: Region, start: Value, count: Value, byte: int) -> None:
        self.write(f"{self._stretch(region, start, count)} = {bytes([byte])!r} * {count.text}")

    def repeat(self, region: Region, start: Value, count: Value, value: Value) -> None:
        copies = f"array('{region.type.code}', [{value.text}]) * {count.text}"
        self.write(f"{self._stretch(region, start, count)} = {copies}")

    def order(self, region: Region, left: Value, right: Value, count: Value) -> Value:
        stretches = (self._stretch(region, start, count) for start in (left, right))
        return self._result(INDEX, f"order({', '.join(stretches)})")

    def spell_real(
        self, region: Region, start: Value, letter: str, places: Value, number: Value
    ) -> Value:
        text = f"b'%.*{letter}' % ({places.text}, {number.text})"
        return self._result(INDEX, f"put_text({self._named(region)}, {start.text}, {text})")

    def parse_real(self, region: Region, start: Value) -> Value:
        return self._result(DOUBLE, f"parse_real({self._named(region)}, {start.text})")

    @contextmanager
    def when(self, condition: Value, rare: bool = False) -> Iterator[None]:
        with self.suite(f"if {condition.text}"):
            yield

    @contextmanager
    def loop(self, condition: Callable[[], Value]) -> Iterator[None]:
        with self.suite("while True"):
            self.write(f"if not {condition().text}: break")
            yield

    def switch(
        self, key: Value, cases: Mapping[int, Callable[[], None]], default: Callable[[], None]
    ) -> None:
        with self.suite(f"if {key.text} in {set(map(int, cases)) or ()}"):
            self.search(key, sorted(cases), lambda number: cases[number]())
        with self.suite("else"):
            default()

    def search(self, key: Value, numbers: list[int], case: Callable[[int], None]) -> None:
        """The key is one of the numbers."""
        if len(numbers) == 1:
            case(numbers[0])
        elif numbers:
            half = len(numbers) // 2
            with self.suite(f"if {key.text} < {int(numbers[half])}"):
                self.search(key, numbers[:half], case)
            with self.suite("else"):
                self.search(key, numbers[half:], case)

    def math(self, name: str, *arguments: Value) -> Value:
        return self._result(
            DOUBLE, f"c_math('{name}', {', '.join(each.text for each in arguments)})"
        )

    def binary(self, op: str, left: Value, right: Value) -> Value:
        type_ = left.type
        if op in _FUNCTIONS:
            expression = f"{_FUNCTIONS[op]}({left.text}, {right.text})"
        elif op == "lshr":
            expression = f"({left.text} & {(1 << type_.bits) - 1}) >> {right.text}"
        else:
            expression = f"{left.text} {_SYMBOLS[op]} {right.text}"
        overflows = op in _MAY_OVERFLOW or type_.kind == "float"
        return self._result(type_, _fitted(expression, type_) if overflows else expression)

    def compare(self, relation: str, left: Value, right: Value) -> Value:
        if relation == "outside":
            return self._result(TRUTH, f"not 0 <= {left.text} < {right.text}")
        return self._result(TRUTH, f"{left.text} {_SYMBOLS[relation]} {right.text}")

    def select(self, condition: Value, if_true: Value, if_false: Value) -> Value:
        return self._result(
            if_true.type, f"{if_true.text} if {condition.text} else {if_false.text}"
        )

    def convert(self, value: Value, type_: Type) -> Value:
        source = value.type
        if type_ == SINGLE and source.kind != "float" and source.bits == 64:
            return self._result(type_, f"long_to_single({value.text})")
        if type_.kind == "float":
            return self._result(type_, _fitted(f"float({value.text})", type_))
        if source.kind == "float":
            return self._result(type_, f"whole_part({value.text})")
        gains_no_sign = source.kind == "unsigned" or type_.kind != "unsigned"
        if type_.kind == "index" or (type_.bits > source.bits and gains_no_sign):
            return Value(self, type_, value.text)
        return self._result(type_, _fitted(value.text, type_))

    def reinterpret(self, value: Value, type_: Type) -> Value:
        method = "to_float" if type_.kind == "float" else "from_float"
        return self._result(type_, f"WORDS_{type_.bits}.{method}({value.text})")

    def _float_literal(self, number: float) -> str:
        return f"float('{number}')"


def _fitted(expression: str, type_: Type) -> str:
    if type_.kind == "float":
        return f"single({expression})" if type_ == SINGLE else expression
    mask, half = (1 << type_.bits) - 1, 1 << type_.bits - 1
    if type_.kind == "signed":
        return f"(({expression}) + {half} & {mask}) - {half}"
    return f"({expression}) & {mask}" if type_.kind == "unsigned" else expression
