"""OCODE for declarations, and so for a whole section."""

from itertools import count

from .....libformats.ocode import statements as oc
from .....libformats.ocode.classic import NEEDS_LIBRARY
from .....libformats.ocode.statements import LINK_WORDS, Op
from .....libformats.operators import operators
from .....libformats.target import Target
from ...diagnostics import Diagnostics, Remark
from ..references import References, Symbol, SymbolKind, Usage
from ..syntax import tree
from ..syntax.dialect import Dialect
from ..syntax.tree import Constant, Storage
from .binder import CALL_SITE, Binder
from .commands import CommandTranslator
from .exits import TO_CALLER
from .matching import parameter_count
from .scope import Scope
from .writer import Writer

MAX_GLOBAL = 65535
MAX_FRAME = 100_000_000
_START = 1  # The global that is called first.
_FIRST_LABEL = {2015: 1, 2024: 10}  # Readers of SIAL take it as a hint of the edition.
_KINDS = {tree.Variable: SymbolKind.VARIABLE, tree.Vector: SymbolKind.VECTOR}
_DEFINES = {tree.Function: Usage.DEFINES_FUNCTION, tree.Routine: Usage.DEFINES_ROUTINE}


def translate(
    section: tree.Section,
    dialect: Dialect,
    target: Target,
    diagnostics: Diagnostics,
    references: References | None,
    describes_names: bool = False,
    notes_lines: bool = False,
) -> oc.Section:
    """The OCODE of a section, which is of no use if there are errors. `references` is added to."""
    scope = Scope(dialect, diagnostics, section.unparsed_names, references)
    translator = _SectionTranslator(scope, target, diagnostics, describes_names, notes_lines)
    return translator.section(section)


class _SectionTranslator:
    """Declares the names of one section, and gives each function a translator of its own."""

    def __init__(
        self,
        scope: Scope,
        target: Target,
        diagnostics: Diagnostics,
        describes_names: bool,
        notes_lines: bool,
    ) -> None:
        self._notes_lines = notes_lines
        self._descriptions = None
        if describes_names:
            from .descriptions import Descriptions  # Most compilations start sooner without it.

            self._descriptions = Descriptions(scope.dialect, diagnostics.sources)
        self._scope, self._dialect, self._diagnostics = scope, scope.dialect, diagnostics
        modern = scope.dialect.modern
        self._binder = Binder(scope, target.word_bits, modern, diagnostics, self._on_compound)
        self._operators = operators(target.word_bits)
        self._labels = count(_FIRST_LABEL[target.edition])
        # Each finished function is added to the outermost code, so none lies inside another.
        self._outermost = self._new_code(returns_zero=False)
        self._global_entries: dict[int, int] = {}

    def _new_code(self, returns_zero: bool) -> CommandTranslator:
        out = Writer(self._labels, self._diagnostics.sources, self._descriptions, self._notes_lines)
        return CommandTranslator(out, self._binder, returns_zero, self._open_block)

    def _on_compound(self, expr: tree.Valof | tree.Match) -> tree.Expr:
        """Keep track of a VALOF or match that has been bound, since its code may be folded away.

        A salvage wants only its references, so it translates it at once and drops the code.
        """
        if self._diagnostics.is_lenient:
            self._new_code(returns_zero=True).expressions.deliver(expr, TO_CALLER)
            return tree.Query(expr.where)
        if self._scope.references:
            self._scope.references.passed_over.add(expr.where)
        return expr

    def section(self, section: tree.Section) -> oc.Section:
        out = self._outermost.out
        if section.name is not None:
            out.write(oc.Text(Op.SECTION, section.name))
        for name in section.needs:
            out.write(oc.Text(Op.NEEDS, name))
        if self._dialect.classic:
            out.write(NEEDS_LIBRARY)
        lets = [each for each in section.declarations if isinstance(each, tree.Let)]
        self._scope.foresee(each.name for let in lets for each in let.definitions)
        with self._scope.nested():  # Its end frees the symbols, even with the collector off.
            for declaration in section.declarations:
                self._declare(declaration, self._outermost)
        names = [oc.GlobalName(*item) for item in sorted(self._scope.global_names.items())]
        return [*out.statements, *names, oc.Globals(tuple(self._global_entries.items()))]

    def _open_block(self, block: tree.Block, code: CommandTranslator) -> None:
        """Make the declarations of a block, and then declare its labels."""
        for declaration in block.declarations:
            self._declare(declaration, code)
        self._scope.check_distinct(block.labels, "this scope")
        for name in block.labels:
            code.labels[name] = label = self._define_code(name, Usage.SETS_LABEL, code.out)
            code.out.own_labels.add(label)

    def _declare(self, declaration: tree.Declaration, code: CommandTranslator) -> None:
        if isinstance(declaration, tree.Let):
            self._let(declaration.definitions, code)
        elif declaration.word == "GLOBAL":
            self._globals(declaration, code.out)
        else:
            self._constants(declaration, code.out)

    def _introduce(self, symbol: Symbol, out: Writer) -> None:
        self._scope.declare(symbol)
        if self._descriptions:
            out.describe(symbol)

    def _globals(self, declaration: tree.NameList, out: Writer) -> None:
        number = -1
        for name, given in declaration.entries:
            number = self._binder.constant(given, "a global's number") if given else number + 1
            if not 0 <= number <= MAX_GLOBAL:
                message = f"global number {number} is not from 0 to {MAX_GLOBAL}"
                self._diagnostics.error(name.where, message)
                number = 0
            cell = tree.Cell(name.where, Storage.GLOBAL, number)
            self._introduce(Symbol(name, SymbolKind.GLOBAL, cell, name.flt), out)

    def _constants(self, declaration: tree.NameList, out: Writer) -> None:
        """Declare manifests or statics. An omitted value counts on, but in a modern STATIC is 0."""
        is_manifest = declaration.word == "MANIFEST"
        value, flt = -1, False
        for name, given in declaration.entries:
            if given:
                flt = name.flt or (self._dialect.modern and self._binder.has_tag(given))
                value = self._binder.constant(given, f"the value of a {declaration.word}", flt)
            elif is_manifest or not self._dialect.modern:
                value, flt = self._successor(value, flt, name.flt), name.flt
            else:
                value, flt = 0, name.flt
            if is_manifest:
                constant = Constant(name.where, value)
                self._introduce(Symbol(name, SymbolKind.MANIFEST, constant, flt), out)
            else:
                cell = tree.Cell(name.where, Storage.STATIC, out.data([value]))
                self._introduce(Symbol(name, SymbolKind.STATIC, cell, flt), out)

    def _successor(self, value: int, was_float: bool, as_float: bool) -> int:
        """The value after another, when either may be a float."""
        apply = self._operators
        if was_float and as_float:
            return apply[Op.FADD](value, apply[Op.FLOAT](1))
        following = apply[Op.ADD](apply[Op.FIX](value) if was_float else value, 1)
        return apply[Op.FLOAT](following) if as_float else following

    def _let(self, definitions: tuple[tree.Definition, ...], code: CommandTranslator) -> None:
        """Make the definitions of one LET. Every name is in scope in every right side."""
        self._scope.check_distinct((each.name for each in definitions), "this LET")
        variables = [each for each in definitions if isinstance(each, tree.Variable | tree.Vector)]
        functions = [each for each in definitions if isinstance(each, tree.Function | tree.Routine)]
        labels = [
            self._define_code(each.name, _DEFINES[type(each)], code.out) for each in functions
        ]
        for function, label in zip(functions, labels, strict=True):
            if function.parameters and function.parameters[-1].text == CALL_SITE:
                self._binder.site_parameters[label] = len(function.parameters)
        if variables and code is self._outermost:
            self._refuse_outer(variables)
        elif variables:
            self._variables(variables, code)
        for function, label in zip(functions, labels, strict=True):
            self._function(function, label)

    def _refuse_outer(self, variables: list[tree.Variable | tree.Vector]) -> None:
        note = Remark("outside a function, use STATIC or GLOBAL")
        self._diagnostics.error(variables[0].where, "a variable must be inside a function", note)
        for name in (variable.name for variable in variables):
            cell = tree.Cell(name.where, Storage.STATIC, 0)
            self._scope.declare(Symbol(name, SymbolKind.STATIC, cell))

    def _variables(
        self, variables: list[tree.Variable | tree.Vector], code: CommandTranslator
    ) -> None:
        """Give variables consecutive cells and their first values. The vectors lie above them."""
        out = code.out
        symbols = [
            self._declare_local(variable.name, _KINDS[type(variable)], offset)
            for offset, variable in enumerate(variables, out.depth)
        ]
        end = out.depth + len(variables)
        vectors: dict[tree.Name, range] = {}
        for variable in variables:
            out.at(variable.where)
            if isinstance(variable, tree.Variable):
                code.expressions.evaluate(variable.value, variable.name.flt)
            else:
                out.operate(Op.LLP, end)
                vectors[variable.name] = words = range(end, end + self._vector_size(variable, end))
                end = words.stop
        out.set_depth(end)
        out.plain(Op.STORE)
        for variable, symbol in zip(variables, symbols, strict=True):
            out.describe(symbol, vectors.get(variable.name), _is_unset(variable))

    def _declare_local(self, name: tree.Name, kind: SymbolKind, offset: int) -> Symbol:
        return self._scope.declare_local(name, kind, tree.Cell(name.where, Storage.LOCAL, offset))

    def _vector_size(self, vector: tree.Vector, offset: int) -> int:
        if vector.name.flt:
            self._diagnostics.error(
                vector.where, "a vector's name is a pointer, so it cannot be FLT"
            )
        size = self._binder.constant(vector.upper_bound, "the upper bound of a VEC") + 1
        self._binder.doubts.see_vector(vector.name.where, size - 1)
        if offset + size > MAX_FRAME:
            message = f"this makes the function's frame larger than {MAX_FRAME} words"
            self._diagnostics.error(vector.where, message, Remark("use getvec"))
            return 0
        return max(size, 0)

    def _define_code(self, name: tree.Name, usage: Usage, out: Writer) -> int:
        """Give a function or label its label. It fills any global of its name that is in scope."""
        label = out.new_label()
        kind = SymbolKind.LABEL if usage is Usage.SETS_LABEL else SymbolKind.FUNCTION
        match self._scope.find(name):
            case Symbol(meaning=tree.Cell(_, Storage.GLOBAL, number)) as symbol:
                self._scope.use(name, usage)
                self._global_entries[number] = label
                if kind is SymbolKind.FUNCTION and symbol.flt != name.flt:
                    message = f"'{name.text}' and its global must both be FLT, or neither"
                    self._diagnostics.error(
                        name.where, message, Remark("the global", symbol.declared.where)
                    )
            case _:
                symbol = Symbol(name, kind, tree.Code(name.where, label), name.flt)
                cell = self._code_cell(name, label, out)
                self._scope.declare(symbol._replace(meaning=cell) if cell else symbol, usage)
                out.describe(symbol)
        return label

    def _code_cell(self, name: tree.Name, label: int, out: Writer) -> tree.Cell | None:
        """The static that holds the address of a function or label, as only classic source has."""
        if not self._dialect.classic:
            return None
        cell = out.data([])
        out.operate(Op.ITEML, label)
        return tree.Cell(name.where, Storage.STATIC, cell)

    def _function(self, function: tree.Function | tree.Routine, label: int) -> None:
        is_start = self._global_entries.get(_START) == label
        code = self._new_code(returns_zero=isinstance(function, tree.Function) or is_start)
        outer, self._scope.frame = self._scope.frame, label
        visible = code.out.visible
        with self._scope.nested():
            self._function_body(function, label, code)
        code.out.set_visible(visible)
        self._scope.frame = outer
        self._outermost.out.statements += code.out.statements

    def _function_body(
        self, function: tree.Function | tree.Routine, label: int, code: CommandTranslator
    ) -> None:
        self._scope.check_distinct(function.parameters, "these parameters")
        code.out.enter(function.where, label, function.name.text)
        code.out.operate(Op.SAVE, LINK_WORDS + parameter_count(function))
        code.out.set_visible(code.out.visible)
        for offset, parameter in enumerate(function.parameters, LINK_WORDS):
            code.out.describe(self._declare_local(parameter, SymbolKind.PARAMETER, offset))
        if isinstance(function, tree.Function):
            code.expressions.deliver(
                self._binder.bind(function.result, function.name.flt), TO_CALLER
            )
        else:
            code.command(function.body)
            code.exits.leave_function()
        code.out.plain(Op.ENDPROC)


def _is_unset(variable: tree.Variable | tree.Vector) -> bool:
    return isinstance(variable, tree.Variable) and isinstance(
        tree.plain(variable.value), tree.Query
    )
