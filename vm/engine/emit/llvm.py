"""The back end that writes LLVM's assembly text, a function at a time.

Text is several times quicker to make than llvmlite's own objects. Every function has the
parameter `%base`, the address of the arena.
"""

import struct
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from ...host.machine_code import processor
from ..arena import DOUBLE, INDEX, INT32, TRUTH, Region, Type
from .emitter import REAL_ROOM, Emitter, Variable
from .values import Operand, Value

# This calling convention passes many arguments in registers, and the callee saves none.
SAVE_NOTHING = "preserve_nonecc" if processor() in ("x86-64", "arm64") else ""
_EXACT = ("sqrt", "floor", "ceil", "trunc", "copysign", "fma")  # IEEE 754 fixes their results.
_VECTOR_BYTES = 32
_RARELY = ', !prof !{!"branch_weights", i32 1, i32 4000}'


def type_name(type_: Type) -> str:
    if type_.kind == "float":
        return "double" if type_ == DOUBLE else "float"
    return f"i{type_.bits}"


def typed(*values: Value) -> str:
    return ", ".join(f"{type_name(value.type)} {value.text}" for value in values)


class LlvmEmitter(Emitter):
    """Besides the common interface it has labels and jumps, for code that is only ever native."""

    def __init__(self) -> None:
        super().__init__()
        self.declarations: set[str] = set()
        self.lines: list[str] = []
        self.ended = False  # whether control can reach the next line
        self._allocations: list[str] = []
        self._known: dict[Variable, Value] = {}  # what each variable holds on every path to here

    def function(self, heading: str, metadata: str = "") -> str:
        """Finish a function, whose text this is, and be ready for the next."""
        if not self.ended:
            self.end("unreachable")
        opening = f"define {heading} nounwind {metadata} {{"
        text = "\n".join((opening, *self._allocations, *self.lines, "}\n"))
        self.lines, self._allocations, self._known, self.ended = [], [], {}, False
        return text

    def write(self, line: str) -> None:
        if self.ended:
            self.place(self.new_name("dead"))
        self.lines.append(line)

    def end(self, line: str) -> None:
        """Write an instruction that control does not pass."""
        self.write(line)
        self.ended = True

    def result(self, type_: Type, instruction: str) -> Value:
        name = self.new_name("%t")
        self.write(f"{name} = {instruction}")
        return Value(self, type_, name)

    def parameter(self, name: str, type_: Type) -> Value:
        return Value(self, type_, f"%{name}")

    def place(self, label: str, known: Mapping[Variable, Value] | None = None) -> None:
        """`known` is what `snapshot` gave at a point that all ways here pass, if it still holds."""
        if not self.ended:
            self.lines.append(f"br label %{label}")
        self.lines.append(f"{label}:")
        self._known, self.ended = dict(known or {}), False

    def snapshot(self) -> dict[Variable, Value]:
        return dict(self._known)

    def jump(self, label: str) -> None:
        self.end(f"br label %{label}")

    def jump_if(self, condition: Value, label: str, rare: bool = False) -> None:
        if condition.constant is None:
            following = self.new_name("L")
            self.end(f"br i1 {condition.text}, label %{label}, label %{following}{_RARELY * rare}")
            self.place(following, self._known)
        elif condition.constant:
            self.jump(label)

    def jump_by(self, key: Value, labels: Mapping[int, str], default: str) -> None:
        rows = (f"{typed(key.like(number))}, label %{label}" for number, label in labels.items())
        self.end(f"switch {typed(key)}, label %{default} [{' '.join(rows)}]")

    def call(self, callee: str, results: Sequence[Type], *arguments: Value) -> list[Value]:
        """Call a function that takes `%base` first and returns a structure."""
        shape = structure(results)
        whole = self.result(
            INDEX, f"call {SAVE_NOTHING} {shape} {callee}(ptr %base, {typed(*arguments)})"
        ).text
        return [self.result(t, f"extractvalue {shape} {whole}, {n}") for n, t in enumerate(results)]

    def tail_call(self, callee: str, results: Sequence[Type], *arguments: Value) -> None:
        """Jump to a function whose type is this one's."""
        shape = structure(results)
        call = f"musttail call {SAVE_NOTHING} {shape} {callee}(ptr %base, {typed(*arguments)})"
        self.end(f"ret {shape} {self.result(INDEX, call).text}")

    def give_back(self, *values: Value) -> None:
        shape, whole = structure([value.type for value in values]), "poison"
        for index, value in enumerate(values):
            whole = self.result(INDEX, f"insertvalue {shape} {whole}, {typed(value)}, {index}").text
        self.end(f"ret {shape} {whole}")

    def declare(self, name: str, type_: Type) -> Variable:
        self._allocations.append(f"%{name} = alloca {type_name(type_)}")
        return Variable(name, type_)

    def get(self, variable: Variable) -> Value:
        if variable not in self._known:
            instruction = f"load {type_name(variable.type)}, ptr %{variable.name}"
            value = self.result(variable.type, instruction)
            self._known[variable] = value
        return self._known[variable]

    def set(self, variable: Variable, value: Operand) -> None:
        value = self.value(value, variable.type)
        self.write(f"store {typed(value)}, ptr %{variable.name}")
        self._known[variable] = value

    def _address(self, region: Region, index: Value) -> str:
        start, offset = "%base", region.offset
        if region.is_annex:
            start, offset = self.pointer(Region("", INDEX, offset, 1), index.like(0)), 0
        if index.constant is None:
            element = type_name(region.type)
            start = self.result(INDEX, f"getelementptr {element}, ptr {start}, {typed(index)}").text
        else:
            offset += index.constant * region.type.size
        return self.result(INDEX, f"getelementptr i8, ptr {start}, i64 {offset}").text

    def _load(self, region: Region, index: Value) -> Value:
        return self.load_unaligned(region, index, region.type)

    def load_unaligned(self, region: Region, index: Value, type_: Type) -> Value:
        address = self._address(region, index)
        return self.result(
            type_, f"load {type_name(type_)}, ptr {address}, align {region.type.size}"
        )

    def load_steady(self, region: Region, index: Operand = 0) -> Value:
        """Load what cannot change while this function runs, so LLVM need not load it again."""
        value = self.load(region, index)
        self.lines[-1] += ", !invariant.load !{}"
        return value

    def poll(self, region: Region) -> Value:
        """Load a register that another thread may change."""
        address = self._address(region, self.constant(0, INDEX))
        source = f"{type_name(region.type)}, ptr {address} monotonic, align {region.type.size}"
        return self.result(region.type, f"load atomic {source}")

    def stack_pointer(self) -> Value:
        self.declarations.add("declare ptr @llvm.stacksave.p0()")
        address = self.result(INDEX, "call ptr @llvm.stacksave.p0()").text
        return self.result(INDEX, f"ptrtoint ptr {address} to i64")

    def pointer(self, region: Region, index: Value) -> str:
        """Load an address of the host's, such as a function's."""
        return self.result(INDEX, f"load ptr, ptr {self._address(region, index.to(INDEX))}").text

    def address_of(self, region: Region, index: Operand = 0) -> Value:
        """Where an element lies in the host's memory."""
        address = self._address(region, self.value(index, INDEX))
        return self.result(INDEX, f"ptrtoint ptr {address} to i64")

    def call_at(self, address: Value, result: Type, *arguments: Value) -> Value:
        """Call the C function that lies there."""
        function = self.result(INDEX, f"inttoptr {typed(address)} to ptr").text
        return self.result(result, f"call {type_name(result)} {function}({typed(*arguments)})")

    def _store(self, region: Region, value: Value, index: Value) -> None:
        self.store_unaligned(region, index, value)

    def store_unaligned(self, region: Region, index: Value, value: Value) -> None:
        address = self._address(region, index)
        self.write(f"store {typed(value)}, ptr {address}, align {region.type.size}")

    def _c_call(self, result: Type | None, name: str, parameters: str, arguments: str) -> Value:
        """Call a function of the C library. With no type of result, the value means nothing."""
        gives = type_name(result) if result else "ptr"
        self.declarations.add(f"declare {gives} @{name}({parameters}) nounwind")
        return self.result(result or INDEX, f"call {gives} ({parameters}) @{name}({arguments})")

    def _pointers(self, region: Region, *indices: Value) -> str:
        return ", ".join(f"ptr {self._address(region, index)}" for index in indices)

    def move(self, region: Region, target: Value, source: Value, count: Value) -> None:
        arguments = f"{self._pointers(region, target, source)}, {typed(count)}"
        self._c_call(None, "memmove", "ptr, ptr, i64", arguments)

    def fill(self, region: Region, start: Value, count: Value, byte: int) -> None:
        arguments = f"{self._pointers(region, start)}, i32 {byte}, {typed(count)}"
        self._c_call(None, "memset", "ptr, i32, i64", arguments)

    def repeat(self, region: Region, start: Value, count: Value, value: Value) -> None:
        """All but a short run are stored as vectors, of which the last overlaps the others."""
        lanes = _VECTOR_BYTES // region.type.size
        at, end = self.variable(start), start + count
        with self.when(count >= lanes):
            vector = self._splat(value, lanes)
            with self.loop(lambda: self.get(at) < end - lanes):
                self.write(f"store {vector}, {self._pointers(region, self.get(at))}, align 1")
                self.set(at, self.get(at) + lanes)
            self.write(f"store {vector}, {self._pointers(region, end - lanes)}, align 1")
            self.set(at, end)
        with self.loop(lambda: self.get(at) < end):
            self.store(region, value, self.get(at))
            self.set(at, self.get(at) + 1)

    def _splat(self, value: Value, lanes: int) -> str:
        """A vector of copies of a value, with its type."""
        kind, one, name = f"<{lanes} x {type_name(value.type)}>", self.new_name(), self.new_name()
        self.write(f"%{one} = insertelement {kind} poison, {typed(value)}, i32 0")
        every = f"<{lanes} x i32> zeroinitializer"
        self.write(f"%{name} = shufflevector {kind} %{one}, {kind} poison, {every}")
        return f"{kind} %{name}"

    def order(self, region: Region, left: Value, right: Value, count: Value) -> Value:
        arguments = f"{self._pointers(region, left, right)}, {typed(count)}"
        return self._c_call(INT32, "memcmp", "ptr, ptr, i64", arguments).to(INDEX)

    def spell_real(
        self, region: Region, start: Value, letter: str, places: Value, number: Value
    ) -> Value:
        self.declarations.add(f'@real_{letter} = private constant [5 x i8] c"%.*{letter}\\00"')
        target = f"{self._pointers(region, start)}, {typed(places + REAL_ROOM)}"
        arguments = f"{target}, ptr @real_{letter}, {typed(places.to(INT32), number)}"
        return self._c_call(INT32, "snprintf", "ptr, i64, ptr, ...", arguments).to(INDEX)

    def parse_real(self, region: Region, start: Value) -> Value:
        arguments = f"{self._pointers(region, start)}, ptr null"
        return self._c_call(DOUBLE, "strtod", "ptr, ptr", arguments)

    @contextmanager
    def when(self, condition: Value, rare: bool = False) -> Iterator[None]:
        inside, after, known = self.new_name("L"), self.new_name("L"), self.snapshot()
        self.end(f"br i1 {condition.text}, label %{inside}, label %{after}{_RARELY * rare}")
        self.place(inside, known)
        yield
        if not self.ended:
            known = {name: value for name, value in known.items() if self._known.get(name) is value}
        self.place(after, known)

    @contextmanager
    def loop(self, condition: Callable[[], Value]) -> Iterator[None]:
        top, after = self.new_name("L"), self.new_name("L")
        self.place(top)
        self.jump_if(~condition(), after)
        yield
        self.jump(top)
        self.place(after)

    def switch(
        self, key: Value, cases: Mapping[int, Callable[[], None]], default: Callable[[], None]
    ) -> None:
        labels = {number: self.new_name("L") for number in cases}
        otherwise, after, known = self.new_name("L"), self.new_name("L"), self.snapshot()
        self.jump_by(key, labels, otherwise)
        for label, case in (
            *zip(labels.values(), cases.values(), strict=True),
            (otherwise, default),
        ):
            self.place(label, known)
            case()
            self.jump(after)
        self.place(after)

    def math(self, name: str, *arguments: Value) -> Value:
        """Unless told not to, LLVM would put pow(x, 2) as x * x, say, which may round otherwise."""
        name, attributes = (f"llvm.{name}.f64", "") if name in _EXACT else (name, "nobuiltin")
        types = ", ".join(type_name(each.type) for each in arguments)
        self.declarations.add(f"declare double @{name}({types}) nounwind {attributes}")
        return self.result(DOUBLE, f"call double @{name}({typed(*arguments)})")

    def binary(self, op: str, left: Value, right: Value) -> Value:
        name = "f" + op if left.type.kind == "float" else op
        return self.result(left.type, f"{name} {typed(left)}, {right.text}")

    def compare(self, relation: str, left: Value, right: Value) -> Value:
        if left.type.kind == "float":
            test = "fcmp une" if relation == "ne" else f"fcmp o{relation}"
        elif relation in ("eq", "ne", "outside"):
            test = "icmp " + relation.replace("outside", "uge")
        else:
            test = f"icmp {'u' if left.type.kind == 'unsigned' else 's'}{relation}"
        return self.result(TRUTH, f"{test} {typed(left)}, {right.text}")

    def select(self, condition: Value, if_true: Value, if_false: Value) -> Value:
        return self.result(if_true.type, f"select {typed(condition, if_true, if_false)}")

    def convert(self, value: Value, type_: Type) -> Value:
        source, unsigned = value.type, value.type.kind == "unsigned"
        if source.kind == type_.kind == "float":
            name = "fpext" if type_.bits > source.bits else "fptrunc"
        elif source.kind == "float":  # One that does not fit must give some number, not poison.
            name = "fptoui" if type_.kind == "unsigned" else "fptosi"
            whole = self.result(type_, f"{name} {typed(value)} to {type_name(type_)}")
            return self.result(type_, f"freeze {typed(whole)}")
        elif type_.kind == "float":
            name = "uitofp" if unsigned else "sitofp"
        elif source.bits == type_.bits:
            return Value(self, type_, value.text)
        else:
            name = "trunc" if type_.bits < source.bits else "zext" if unsigned else "sext"
        return self.result(type_, f"{name} {typed(value)} to {type_name(type_)}")

    def reinterpret(self, value: Value, type_: Type) -> Value:
        return self.result(type_, f"bitcast {typed(value)} to {type_name(type_)}")

    def _float_literal(self, number: float) -> str:
        """It must be exact in the value's type."""
        return "0x" + struct.pack(">d", number).hex()


def structure(types: Sequence[Type]) -> str:
    return "{" + ", ".join(map(type_name, types)) + "}"
