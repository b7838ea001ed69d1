"""An emitter that writes two programs at once: a stencil, and the Python that fills its holes.

A value is *early* if it depends only on constants, the pc and the program's code. An operation on
early values is written in Python, and to LLVM its result is the address of an outside symbol. A
test of an early value is a *choice*: each outcome has a stencil of its own, so the meaning is
written once for each way through its choices.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial

from ..arena import INDEX, TRUTH, Region, Type
from ..emit.llvm import LlvmEmitter, type_name, typed
from ..emit.python import PythonEmitter
from ..emit.values import Value

# So that a mere jump under a test becomes one conditional jump, and control runs on past it
_LESS_OFTEN = ', !prof !{!"branch_weights", i32 1, i32 2}'
_DIVISIONS = (
    "sdiv",
    "srem",
    "udiv",
    "urem",
)  # Python would do one even where the meaning does not.


class StagingEmitter(LlvmEmitter):
    """`made` has the outcomes of the first choices. Any later choice is false.

    The Python returns `otherwise(choices)` if the program needs another way, and None if that
    way is rare. It calls `touch` with the first and the last byte that it reads of `guarded`.
    """

    def __init__(
        self,
        made: Sequence[bool],
        otherwise: Callable[[list[bool]], str],
        guarded: Region | None,
    ) -> None:
        super().__init__()
        self.python = PythonEmitter()
        self.holes: dict[str, Value] = {}  # the Python for each symbol
        self.is_reached = True  # false in code that these choices leave out
        self.depth = 0  # of the tests made as the program runs, round the present line
        self.has_effects = False  # whether memory may have been changed on the way here
        self._made, self._otherwise, self._guarded = made, otherwise, guarded
        self._choices: list[bool] = []
        self._outcomes: dict[str, bool] = {}
        self._in_python: dict[str, Value] = {}  # by the text that LLVM has
        self._results: dict[tuple[object, ...], Value] = {}

    # Early values

    def early_parameter(self, name: str, type_: Type) -> Value:
        return self._hole(Value(self.python, type_, name))

    def is_early(self, value: Value) -> bool:
        return value.constant is not None or value.text in self._in_python

    def in_python(self, value: Value) -> Value:
        if value.constant is not None:
            return self.python.constant(value.constant, value.type)
        return Value(self.python, value.type, self._in_python[value.text].text)

    def _hole(self, result: Value) -> Value:
        if result.constant is not None:
            return self.constant(result.constant, result.type)
        symbol = f"hole{len(self.holes)}"
        text = f"ptrtoint (ptr @{symbol} to {type_name(result.type)})"
        self.holes[symbol] = self._in_python[text] = result
        return Value(self, result.type, text)

    def _early(self, name: object, compute: Callable[..., Value], *operands: Value) -> Value:
        """One expression has one hole, so that a choice is not made twice."""
        key = (name, *((each.type, each.text) for each in operands))
        if key not in self._results:
            self._results[key] = self._hole(compute(*map(self.in_python, operands)))
        return self._results[key]

    def _are_early(self, *values: Value) -> bool:
        return all(self.is_early(each) and _is_plain(each.type) for each in values)

    def binary(self, op: str, left: Value, right: Value) -> Value:
        if self._are_early(left, right) and op not in _DIVISIONS:
            return self._early(op, partial(self.python.binary, op), left, right)
        if op == "sub" and right.constant is None and self._are_early(right):
            return left + -right  # LLVM can put a symbol in an addition, but not in a subtraction.
        return super().binary(op, left, right)

    def compare(self, relation: str, left: Value, right: Value) -> Value:
        if self._are_early(left, right):
            return self._early(relation, partial(self.python.compare, relation), left, right)
        return super().compare(relation, left, right)

    def convert(self, value: Value, type_: Type) -> Value:
        if self._are_early(value) and _is_plain(type_):
            return self._early(type_, lambda each: each.to(type_), value)
        return super().convert(value, type_)

    def select(self, condition: Value, if_true: Value, if_false: Value) -> Value:
        if self._are_early(condition, if_true, if_false):
            return self._early("select", self.python.select, condition, if_true, if_false)
        return super().select(condition, if_true, if_false)

    def load_code(self, region: Region, index: Value, type_: Type) -> Value:
        def load(index: Value) -> Value:
            if region == self._guarded and self.is_reached:
                first = index.to(INDEX) * region.type.size
                self.python.write(f"touch({first.text})")
                if type_.size > region.type.size:
                    self.python.write(f"touch({first.text} + {type_.size - 1})")
            return self.python.load_code(region, index, type_)

        if self.is_early(index):
            return self._early((region, type_), load, index)
        return super().load_code(region, index, type_)

    def _address(self, region: Region, index: Value) -> str:
        if index.constant is None and self.is_early(index) and not region.is_annex:
            offset = index.to(INDEX) * region.type.size + region.offset
            return self.result(INDEX, f"getelementptr i8, ptr %base, {typed(offset)}").text
        return super()._address(region, index)

    # Choices

    def _holds(self, condition: Value, is_rare: bool = False) -> bool:
        if condition.constant is not None or not self.is_reached:
            return bool(condition.constant)
        if condition.text not in self._outcomes:
            self._outcomes[condition.text] = self._choose(self.in_python(condition), is_rare)
        return self._outcomes[condition.text]

    def _choose(self, condition: Value, is_rare: bool) -> bool:
        choices = self._choices
        if is_rare:
            self.python.write(f"if {condition.text}: return None")
            return False
        if len(choices) < len(self._made):
            choices.append(self._made[len(choices)])
        else:
            self.python.write(f"if {condition.text}: return {self._otherwise([*choices, True])}")
            choices.append(False)
        return choices[-1]

    @contextmanager
    def when(self, condition: Value, rare: bool = False) -> Iterator[None]:
        is_left_till_later = rare and self.depth and condition.constant is None  # It costs little.
        if is_left_till_later or not self.is_early(condition):
            with super().when(condition, rare), self._branch():
                test = len(self.lines) - 2
                yield
            if not rare and not any(line.startswith("br ") for line in self.lines[test + 1 :]):
                self.lines[test] += _LESS_OFTEN
        elif self._holds(condition, rare):
            yield
            self.is_reached &= not self.ended
        else:
            known, had_effects = self.snapshot(), self.has_effects
            with super().when(self.constant(False, TRUTH)), self._branch():
                self.is_reached = False
                yield
            self._known, self.has_effects = known, had_effects

    @contextmanager
    def _branch(self) -> Iterator[None]:
        was_reached, had_effects = self.is_reached, self.has_effects
        self.depth += 1
        yield
        self.depth -= 1
        if self.ended or not self.is_reached:
            self.has_effects = had_effects
        self.is_reached = was_reached

    @contextmanager
    def loop(self, condition: Callable[[], Value]) -> Iterator[None]:
        self.has_effects = True  # Those of one turn come before the tests of the next.
        with super().loop(condition), self._branch():
            yield

    def switch(
        self, key: Value, cases: Mapping[int, Callable[[], None]], default: Callable[[], None]
    ) -> None:
        def as_branch(case: Callable[[], None]) -> Callable[[], None]:
            return self._branch()(case)

        if self.is_early(key):
            chosen = (case for number, case in cases.items() if self._holds(key.equals(number)))
            next(chosen, default)()
            self.is_reached &= not self.ended
        else:
            branches = {number: as_branch(case) for number, case in cases.items()}
            super().switch(key, branches, as_branch(default))

    # Effects

    def store_unaligned(self, region: Region, index: Value, value: Value) -> None:
        self.has_effects = True
        super().store_unaligned(region, index, value)

    def _c_call(self, result: Type | None, name: str, parameters: str, arguments: str) -> Value:
        self.has_effects = True
        return super()._c_call(result, name, parameters, arguments)


def _is_plain(type_: Type) -> bool:
    return type_.kind != "float" and type_.bits <= 64
