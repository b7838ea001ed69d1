"""What each call calls: a function of the program, or a routine of the library."""

from collections.abc import Sequence
from functools import cached_property

from ..references import Symbol, Usage
from ..signatures import Signature, signature
from ..syntax import tree
from ..translate.matching import arguments_covered
from .program import DEFINING, START, CellKey, Code, key_of, patterns_of
from .rules import Aside
from .values import Values

Callee = Code | Signature


class Calls:
    """The calls of a program. One through a variable is known if that has only one value."""

    def __init__(self, values: Values) -> None:
        self.values, self.program = values, values.program
        self._callees: dict[CellKey, Callee | None] = {}

    def callee(self, call: tree.Call) -> Callee | None:
        symbol = self.program.symbol(call.function)
        if symbol is None or (key := key_of(symbol)) == START:  # Any module may replace start.
            return None
        if key not in self._callees:
            self._callees[key] = None  # in case two variables are each given the other
            self._callees[key] = self._held_by(symbol)
        found = self._callees[key]
        if isinstance(found, Signature) and found.name == "sys":
            return self._operation(call) or found
        return found

    def _held_by(self, symbol: Symbol) -> Callee | None:
        routine, definitions = self.in_library(symbol), self.definitions(symbol)
        if routine and (routine.most is None or not definitions):  # Any sys is called alike.
            return routine
        if definitions:
            is_only = len({each.name.text for each in definitions}) == 1
            others = self.values.stored(symbol) or definitions
            return definitions[-1] if is_only and len(others) == len(definitions) else None
        origin = self.values.origin(symbol.declared)
        if isinstance(origin, tree.Name):
            return self.callee(tree.Call(origin.where, origin, ()))
        return origin if isinstance(origin, Code) else None

    def definitions(self, symbol: Symbol) -> list[Code]:
        """The functions and routines that are defined with this name, or in this global."""
        mentions = self.program.mentions(symbol)
        parents = (self.program.parent(each.name) for each in mentions if each.usage in DEFINING)
        return [each for each in parents if isinstance(each, Code)]

    def in_library(self, symbol: Symbol) -> Signature | None:
        """The routine that the library puts in a global, under this or any other of its names."""
        program, name = self.program, symbol.declared
        if not self.values.is_librarys(symbol):
            is_mc = name.text.startswith("mc") and program.is_installed(name)
            return signature("mc", name.text) if is_mc else None
        part = "classic" if program.target.system == "classic" else "libhdr"
        for each in (name, *(mention.symbol.declared for mention in program.mentions(symbol))):
            if (found := signature(part, each.text)) and found.is_on(program.target):
                return found
        return None

    def _operation(self, call: tree.Call) -> Signature | None:
        """The signature of a call of sys whose first one or two arguments name an operation."""
        first, second, *_ = *(self._installed_name(each) for each in call.arguments[:2]), "", ""
        is_floating = first == "Sys_flt"
        found = signature("flt", second) if is_floating else signature("sys", first)
        if found is None:
            return None
        named = (first, second) if is_floating else (first,)
        more = () if is_floating else ("...",)
        return found._replace(name="sys", parameters=(*named, *found.parameters, *more))

    def _installed_name(self, expr: tree.Expr) -> str:
        symbol = self.program.symbol(expr)
        return symbol.declared.text if symbol and self.program.is_installed(symbol.declared) else ""

    @cached_property
    def to(self) -> dict[Callee, list[tree.Call]]:
        """The calls of each function, and of each routine of the library that has any."""
        found: dict[Callee, list[tree.Call]] = {each: [] for each in self.program.functions}
        for call in self.program.every(tree.Call):
            if callee := self.callee(call):
                found.setdefault(callee, []).append(call)
        return found

    def of_library(self, *names: str) -> list[tree.Call]:
        """The calls of some routines of the library."""
        routines = [each for each in self.to if isinstance(each, Signature) and each.name in names]
        return [call for routine in routines for call in self.to[routine]]

    def is_start(self, function: Code) -> bool:
        symbol = self.program.symbol(function.name)
        return symbol is not None and key_of(symbol) == START

    def has_hidden_calls(self, function: Code) -> bool:
        """Whether a function may have other calls than those of `to`: it is shared or passed on."""
        symbol = self.program.symbol(function.name)
        if symbol is None or self.values.is_librarys(symbol) or self.program.is_shared(symbol):
            return True
        reads = (each for each in self.program.mentions(symbol) if each.usage is Usage.READS)
        return not all(self._callee_of(each.name) is function for each in reads)

    def is_mentioned(self, function: Code) -> bool:
        """Whether the program or the library calls a function, or takes its value."""
        symbol = self.program.symbol(function.name)
        if symbol is None or self.in_library(symbol):
            return True
        return any(each.usage is Usage.READS for each in self.program.mentions(symbol))

    def is_called(self, name: tree.Name) -> bool:
        return self._call_of(name) is not None

    def _call_of(self, name: tree.Name) -> tree.Call | None:
        written, parent = self.program.context(name)
        return parent if isinstance(parent, tree.Call) and parent.function is written else None

    def _callee_of(self, name: tree.Name) -> Callee | None:
        call = self._call_of(name)
        return self.callee(call) if call else None

    def parameters(self, function: Code) -> Sequence[tree.Name]:
        """Those of a function. A match list has them if it is one item of names alone."""
        patterns = patterns_of(function)
        if not patterns or len(patterns.items) > 1:
            return function.parameters
        pattern = patterns.items[0].pattern
        leaves = [each for each in tree.walk(pattern) if not tree.children(each)]
        names = [each for each in leaves if isinstance(each, tree.Name)]
        is_plain = len(names) == len(leaves) == arguments_covered(patterns)
        is_flat = not any(isinstance(each, tree.Pointer) for each in tree.walk(pattern))
        return names if is_plain and is_flat and self.values.always_fits(pattern) else ()

    def is_variadic(self, function: Code) -> bool:
        """Whether a function can reach its arguments through the address of one."""
        patterns = patterns_of(function)
        inside = (tree.walk(item.pattern) for item in patterns.items) if patterns else ()
        named = [node for nodes in inside for node in nodes if isinstance(node, tree.Name)]
        return any(map(self.program.has_address_taken, (*function.parameters, *named)))


def name_of(callee: Callee) -> str:
    return callee.name if isinstance(callee, Signature) else callee.name.text


def where_defined(callee: Callee) -> Aside:
    """A note that shows a callee's parameters."""
    if isinstance(callee, Signature):
        return f"the library has {callee}", None
    return f"'{callee.name.text}' is defined here", callee.name
