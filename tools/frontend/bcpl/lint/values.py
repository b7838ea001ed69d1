"""What an expression is known to be without running it."""

from collections.abc import Callable, Iterator
from functools import cached_property

from .....libformats.ocode.statements import Op
from .....libformats.operators import operators
from ..references import NameReference, Symbol, SymbolKind, Usage
from ..syntax import tree
from ..translate.binder import FLOATING_FORMS
from .program import DEFINING, CellKey, Program, key_of

_FIRST_FREE_GLOBAL = {"classic": 100}  # Elsewhere it is ug.
_UG = 200
_OFFSET_MASK = 0xFFFF  # of a selector
_LONGEST_CHASE = 8  # variables, each a copy of the last


class Values:
    """The constants of a program, and what is stored in its variables."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._operators = operators(program.target.word_bits)
        self._constants: dict[tree.Node, int | None] = {}
        self._stored: dict[CellKey, list[tree.Node] | None] = {}

    def constant(self, expr: tree.Node) -> int | None:
        """The value of an expression, if it is an integer that the compiler could work out."""
        if expr not in self._constants:
            self._constants[expr] = self._folded(expr, self.constant)
        return self._constants[expr]

    def constant_given(self, expr: tree.Node, known: dict[tree.Name, int]) -> int | None:
        """The value of an expression when some variables, by their declarations, are known."""
        symbol = self.program.symbol(expr)
        if symbol and symbol.declared in known:
            return known[symbol.declared]
        return self._folded(expr, lambda operand: self.constant_given(operand, known))

    def _folded(self, expr: tree.Node, value_of: Callable[[tree.Node], int | None]) -> int | None:
        match tree.plain(expr):
            case tree.Number(value=value) | tree.Constant(value=value, is_float=False):
                return value
            case tree.Name():
                symbol = self.program.symbol(expr)
                meaning = symbol.meaning if symbol and not symbol.flt else None
                return meaning.value if isinstance(meaning, tree.Constant) else None
            case tree.Unary(op=op, operand=operand):
                return self._applied(op, value_of(operand))
            case tree.Binary(op=op, left=left, right=right):
                second = value_of(right)
                return None if second is None else self._applied(op, value_of(left), second)
            case tree.Conditional(test=test, then=then, otherwise=otherwise):
                truth = value_of(test)
                return None if truth is None else value_of(then if truth else otherwise)
            case _:
                return None

    def _applied(self, op: Op, *operands: int | None) -> int | None:
        is_by_zero = op in (Op.DIV, Op.MOD) and not operands[-1]
        is_floating = op.name.startswith("F")
        if None in operands or is_by_zero or is_floating or op not in self._operators:
            return None
        return self._operators[op](*operands)

    def selector_offset(self, selector: tree.Expr) -> int | None:
        """Which word of a record a selector picks."""
        written = tree.plain(selector)
        packed = self.constant(written.offset if isinstance(written, tree.Selector) else written)
        return None if packed is None else packed & _OFFSET_MASK

    @cached_property
    def has_flt(self) -> bool:
        """Whether the dialect ever makes a float of an integer literal."""
        return self.program.target.edition >= 2024 and self.program.target.system != "classic"

    def is_floating(self, expr: tree.Node) -> bool:
        """Whether the literals and the arithmetic of an expression are made floating."""
        return self.has_flt and expr in self.floats

    @cached_property
    def floats(self) -> set[tree.Node]:
        """The expressions that are taken as floats, with the parts of them that are too."""
        found: set[tree.Node] = set()
        modules = self.program.modules
        pending: list[tree.Node] = [e for each in modules for e in each.references.taken_as_floats]
        while pending:
            if (expr := tree.plain(pending.pop())) not in found:
                found.add(expr)
                if isinstance(expr, tree.Conditional):
                    pending += expr.then, expr.otherwise
                elif self.has_flt and getattr(expr, "op", None) in FLOATING_FORMS:
                    pending += tree.children(expr)
        return found

    def is_ruled_out(self, node: tree.Node) -> bool:
        """Whether a constant condition keeps control from a node, as in `IF ON64 DO ...`."""
        for outer in self.program.ancestors(node):
            if isinstance(outer, tree.If | tree.Unless | tree.Conditional):
                truth = None if node is outer.test else self.constant(outer.test)
                wanted = node is outer.then and not isinstance(outer, tree.Unless)
                if truth is not None and bool(truth) != wanted:
                    return True
            node = outer
        return False

    def is_librarys(self, symbol: Symbol) -> bool:
        """Whether a symbol is a global in the range that belongs to the library."""
        key = key_of(symbol)
        first_free = _FIRST_FREE_GLOBAL.get(self.program.target.system, _UG)
        return isinstance(key, int) and key < first_free

    def stored(self, symbol: Symbol) -> list[tree.Node] | None:
        """All that the program puts in a variable, or None if it may be given anything else.

        Each is an expression, a definition, a label, or the whole of an update such as `n +:= 1`.
        """
        key = key_of(symbol)
        if key not in self._stored:
            found = [node for each in self.program.mentions(symbol) for node in self.put_by(each)]
            is_given = symbol.kind in (SymbolKind.PARAMETER, SymbolKind.PATTERN_VARIABLE)
            is_open = is_given or key in self.program.exposed or self.is_librarys(symbol)
            self._stored[key] = None if is_open else found
        return self._stored[key]

    def put_by(self, reference: NameReference) -> Iterator[tree.Node]:
        """What one mention of a name puts in its cell, if it puts anything."""
        if reference.usage is Usage.READS:
            return
        name, parent = self.program.context(reference.name)
        match parent:
            case tree.Variable(value=value) | tree.Assignment(op=None, value=value):
                yield value
            case (
                tree.Variables(names=names, values=values)
                | tree.Assignments(op=None, targets=names, values=values)
            ):
                yield values[names.index(name)]
            case tree.NameList(word="STATIC"):
                yield from filter(None, [self._first_values[reference.name]])
            case tree.Assignment() | tree.Assignments() | tree.Vector() | tree.For():
                yield parent
            case _ if reference.usage in DEFINING:
                yield parent

    @cached_property
    def _first_values(self) -> dict[tree.Name, tree.Expr | None]:
        return dict(entry for each in self.program.every(tree.NameList) for entry in each.entries)

    def origin(self, expr: tree.Node) -> tree.Node:
        """The one thing that an expression can be, through variables that are given nothing else.

        A 0 or a ? that a variable holds until then does not count. If there is no such thing, the
        result is the expression itself.
        """
        for _ in range(_LONGEST_CHASE):
            symbol = self.program.symbol(expr)
            if not symbol or self.program.is_shared(symbol):
                break
            found = [each for each in self.stored(symbol) or () if not self._is_placeholder(each)]
            if len(found) != 1:
                break
            expr = found[0]
        return tree.plain(expr) if self.program.is_written(tree.plain(expr)) else expr

    def _is_placeholder(self, expr: tree.Node) -> bool:
        return isinstance(expr, tree.Query) or self.constant(expr) == 0

    def alternatives(self, expr: tree.Node) -> list[tree.Node]:
        """The expressions that may give an expression its value: through ->, VALOF and MATCH."""
        found, pending = [], [expr]
        while pending:
            match expr := pending.pop():
                case tree.Bracketed() | tree.Plus():
                    pending.append(expr.meaning)
                case tree.Conditional(then=then, otherwise=otherwise):
                    pending += otherwise, then
                case tree.Valof():
                    pending += reversed(self.results.get(expr, []))
                case tree.Match(every=False, items=items):
                    pending += [each.result for each in items if isinstance(each, tree.ValueItem)]
                case _:
                    found.append(expr)
        return found

    @cached_property
    def results(self) -> dict[tree.Valof, list[tree.Expr]]:
        """What each VALOF gives by RESULTIS."""
        found: dict[tree.Valof, list[tree.Expr]] = {}
        for command in self.program.every(tree.Resultis):
            around = self.program.ancestors(command)
            valof = next(each for each in around if isinstance(each, tree.Valof))
            found.setdefault(valof, []).append(command.value)
        return found

    def rounds(self, loop: tree.For) -> range | None:
        """The values that the variable of a FOR takes, if they are known."""
        first, limit = self.constant(loop.first), self.constant(loop.limit or loop)
        step = self.constant(loop.step) if loop.step else 1
        if first is None or limit is None or not step:
            return None
        return range(first, limit + (1 if step > 0 else -1), step)

    def covers(self, cases: list[tree.Expr | None], value: tree.Expr) -> bool:
        """Whether some cases leave nothing out: one is DEFAULT, or they are all of `x & 3`."""
        if None in cases:
            return True
        masked = self.origin(value)
        if not (isinstance(masked, tree.Binary) and masked.op in (Op.LOGAND, Op.MOD)):
            return False
        operand = self.constant(masked.right) or 0
        last = operand if masked.op is Op.LOGAND else operand - 1
        present = {self.constant(case) for case in cases if case}
        return 0 < last < len(present) and present >= set(range(last + 1))

    def always_fits(self, pattern: tree.Node) -> bool:
        """Whether a pattern tests nothing, and only gives names to cells."""
        match pattern:
            case tree.Row(parts=parts) | tree.Combination(parts=parts):
                fitting = [self.always_fits(part) for part in parts]
                return any(fitting) if getattr(pattern, "op", None) is Op.LOGOR else all(fitting)
            case tree.Pointer(pattern=inner):
                return self.always_fits(inner)
            case tree.Name():
                reference = self.program.reference(pattern)
                return reference is not None and reference.usage is Usage.DECLARES_LOCAL
            case _:
                return isinstance(pattern, tree.Query)
