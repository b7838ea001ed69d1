"""An emitter that writes through another, and beside each operation computes its shadow.

So a meaning that was written for plain values keeps their shadows too, without knowing of them.
"""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from typing import NoReturn

from ...engine.arena import Region, Type
from ...engine.emit.emitter import Emitter, Variable
from ...engine.emit.values import Operand, Value
from .rules import Shadow, derived
from .tags import PLAIN, TAG


class _Shadowed(Value):
    """With no shadow it is the machine's own, such as an operand or the frame pointer."""

    __slots__ = ("bare", "shadow")

    def __init__(self, emitter: "Shadowing", bare: Value, shadow: Shadow | None) -> None:
        super().__init__(emitter, bare.type, bare.text, bare.constant)
        self.bare, self.shadow = bare, shadow


def bare(value: Value) -> Value:
    """The same value, for the checker's own calculations, which need no shadows."""
    return value.bare if isinstance(value, _Shadowed) else value


def shadow_if_any(value: Value) -> Shadow | None:
    return value.shadow if isinstance(value, _Shadowed) else None


class Shadowing(Emitter):
    """What it loads has no shadow, and what it stores loses it: those are the core's business."""

    def __init__(self, inner: Emitter, word: Type) -> None:
        super().__init__()
        self._inner = inner
        self.blank = Shadow(inner.constant(0, word), inner.constant(PLAIN, TAG))
        self._beside: dict[Variable, list[Variable]] = {}  # the two parts of each one's shadow

    def shadowed(self, value: Value, shadow: Shadow | None = None) -> Value:
        return _Shadowed(self, bare(value), shadow)

    def shadow_of(self, value: Operand) -> Shadow:
        return (isinstance(value, Value) and shadow_if_any(value)) or self.blank

    def _after(self, op: str, result: Value, *operands: Value) -> Value:
        if not any(map(shadow_if_any, operands)):
            return self.shadowed(result)
        values, shadows = list(map(bare, operands)), list(map(self.shadow_of, operands))
        return self.shadowed(result, derived(op, values, shadows))

    # Operations

    def constant(self, number: float, type_: Type) -> Value:
        return self.shadowed(self._inner.constant(number, type_))

    def binary(self, op: str, left: Value, right: Value) -> Value:
        return self._after(op, self._inner.binary(op, left, right), left, right)

    def compare(self, relation: str, left: Value, right: Value) -> Value:
        return self._after(relation, self._inner.compare(relation, left, right), left, right)

    def select(self, condition: Value, if_true: Value, if_false: Value) -> Value:
        operands = condition, if_true, if_false
        return self._after("select", self._inner.select(*operands), *operands)

    def math(self, name: str, *arguments: Value) -> Value:
        return self._after("math", self._inner.math(name, *arguments), *arguments)

    def convert(self, value: Value, type_: Type) -> Value:
        result = self._inner.convert(value, type_)
        if "float" in (value.type.kind, type_.kind):
            return self._after("convert", result, value)
        return self.shadowed(result, shadow_if_any(value))

    def reinterpret(self, value: Value, type_: Type) -> Value:
        return self.shadowed(self._inner.reinterpret(value, type_), shadow_if_any(value))

    # Variables

    def new_name(self, prefix: str = "t") -> str:
        return self._inner.new_name(prefix)

    def declare(self, name: str, type_: Type) -> Variable:
        variable = self._inner.declare(name, type_)
        parts = zip(Shadow._fields, self.blank, strict=True)
        self._beside[variable] = [self._inner.declare(f"{name}_{k}", v.type) for k, v in parts]
        return variable

    def get(self, variable: Variable) -> Value:
        shadow = Shadow(*map(self._inner.get, self._beside[variable]))
        return self.shadowed(self._inner.get(variable), shadow)

    def set(self, variable: Variable, value: Operand) -> None:
        self._inner.set(variable, value if isinstance(value, int) else bare(value))
        for part, content in zip(self._beside[variable], self.shadow_of(value), strict=True):
            self._inner.set(part, content)

    # Memory and control

    def _load(self, region: Region, index: Value) -> Value:
        return self.shadowed(self._inner.load(region, bare(index)))

    def _store(self, region: Region, value: Value, index: Value) -> None:
        self._inner.store(region, bare(value), bare(index))

    def load_unaligned(self, region: Region, index: Value, type_: Type) -> Value:
        return self.shadowed(self._inner.load_unaligned(region, bare(index), type_))

    def repeat(self, region: Region, start: Value, count: Value, value: Value) -> None:
        self._inner.repeat(region, bare(start), bare(count), bare(value))

    def when(self, condition: Value, rare: bool = False) -> AbstractContextManager[None]:
        return self._inner.when(condition, rare)

    def loop(self, condition: Callable[[], Value]) -> AbstractContextManager[None]:
        return self._inner.loop(lambda: bare(condition()))

    def switch(
        self, key: Value, cases: Mapping[int, Callable[[], None]], default: Callable[[], None]
    ) -> None:
        self._inner.switch(bare(key), cases, default)

    def _unneeded(self, *_: object, **__: object) -> NoReturn:
        raise NotImplementedError("no meaning of Cintcode's has needed this")

    store_unaligned = move = fill = order = spell_real = parse_real = _float_literal = _unneeded
