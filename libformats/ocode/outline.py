"""A section of OCODE taken apart into functions and data, and checked.

Whatever consumes OCODE starts here, so none of them meets an unset label or an empty stack.
"""

from dataclasses import dataclass, field

from ..errors import InputError, Place
from ..words import Words
from . import statements as oc
from .statements import GROWTH, LINK_WORDS, RESETS, Op

__all__ = ["Function", "Outline", "outline"]

_OFFSET_LIMIT = 2**30
_LIMITS = {
    **dict.fromkeys((Op.LG, Op.SG, Op.LLG), 2**16),
    **dict.fromkeys((Op.LP, Op.SP, Op.LLP, *RESETS), _OFFSET_LIMIT),
}
_JUMPS = (Op.JUMP, Op.JT, Op.JF, Op.RES)
_CALLS = {Op.FNAP, Op.RTAP}
_OF_GLOBALS, _FLOATS = {Op.LG, Op.SG, Op.LLG}, {Op.LFLT, Op.ITEMFLT}
_LEAVE_A_VALUE = oc.MONADIC | oc.DYADIC | {Op.SELLD, Op.FNAP, Op.RSTACK}
_IDLE_OUTSIDE = (Op.JUMP, Op.LAB, Op.STACK, Op.STORE)  # Edition 2015 jumps round its functions.


@dataclass
class Function:
    """One function. Its body starts at SAVE, and holds no data, inner function or LFLT."""

    label: int
    name: bytes
    line: oc.Line | None
    body: list[oc.Statement] = field(default_factory=list)
    data: dict[int, list[int]] = field(default_factory=dict)  # set in it, or just before it
    depth: int = LINK_WORDS

    @property
    def parameters(self) -> int:
        """How many it has, as its SAVE shows."""
        saves = (each for each in self.body if isinstance(each, oc.Numbered) and each.op is Op.SAVE)
        return next((save.number - LINK_WORDS for save in saves), 0)

    def place(self, file: str) -> Place:
        """Where its source starts or, if that is not known, just the file."""
        return Place(*self.line) if self.line else Place(file)


@dataclass
class Outline:
    """The functions, data and globals of a section. Data is held as words, by label."""

    file: str
    name: bytes | None = None
    functions: list[Function] = field(default_factory=list)
    data: dict[int, list[int]] = field(default_factory=dict)  # after the last function
    globals: dict[int, int] = field(default_factory=dict)  # each global's label
    global_names: dict[int, str] = field(default_factory=dict)
    highest_global: int = 0
    highest_label: int = 0
    entered: set[int] = field(default_factory=set)  # the code labels that are used as values
    visible: oc.Visible | None = None  # the names that are in force at its end


def outline(section: oc.Section, word_bits: int, file: str) -> Outline:
    """Take a section apart. InputError is raised if its labels or its stack make no sense."""
    return _Outliner(word_bits, file).outline(section)


class _Outliner:
    def __init__(self, word_bits: int, file: str) -> None:
        self._result = Outline(file)
        self._words = Words(word_bits)
        self._open: list[Function] = []
        self._line: oc.Line | None = None
        self._items: list[int] | None = None
        self._homes: dict[int, int | None] = {}  # each label's function; None for data
        self._uses: list[tuple[Op, int, Function | None, oc.Line | None]] = []

    def outline(self, section: oc.Section) -> Outline:
        for statement in section:
            if type(statement) is oc.Numbered:
                self._numbered(statement)
            elif type(statement) is oc.Labelled:
                self._labelled(statement)
            else:
                self._take(statement)
        if self._open:
            self._line = self._open[-1].line
            raise self._error("ENTRY has no ENDPROC")
        for op, label, user, line in self._uses:
            self._line = line
            self._check_use(op, label, user)
        self._result.highest_label = max(self._homes, default=0)
        return self._result

    def _error(self, message: str, function: Function | None = None) -> InputError:
        if function := function or (self._open[-1] if self._open else None):
            message += f", in function {function.name.decode('latin-1')!r}"
        place = Place(*self._line) if self._line else Place(self._result.file)
        return InputError(f"bad OCODE: {message}", place)

    def _take(self, statement: oc.Statement) -> None:
        """Take a statement that is of neither of the two commonest shapes."""
        match statement:
            case oc.Line():
                self._line = statement
                if self._open:
                    self._open[-1].body.append(statement)
            case oc.Plain() if statement.op is Op.ENDPROC and self._open:
                self._open.pop()
            case oc.Plain():
                self._add(statement, statement.op)
            case oc.Entry(label, name):
                function = Function(label, name, self._line, data=self._result.data)
                self._result.data = {}
                self._result.functions.append(function)
                self._open.append(function)
                self._set(label, label)
            case oc.Text(Op.SECTION, name):
                self._result.name = name
            case oc.Text(Op.LSTR, text):
                self._check_range("the length of a string", len(text), 256)
                self._add(statement, Op.LSTR)
            case oc.Switch():
                self._switch(statement)
            case oc.FieldLoad() | oc.FieldStore():
                self._check_range("a field's size", max(statement.length, statement.shift), 256)
                self._add(statement, Op.SELLD if type(statement) is oc.FieldLoad else Op.SELST)
            case oc.Globals(entries):
                for number, label in entries:
                    self._numbered_use(Op.LG, number)
                    self._result.globals[number] = label
                    self._uses.append((Op.LF, label, None, self._line))
            case oc.GlobalName(number, name):
                self._result.global_names[number] = name
            case oc.Visible() if self._open:
                self._open[-1].body.append(statement)
            case oc.Visible():
                self._result.visible = statement

    def _add(self, statement: oc.Statement, op: Op, number: int = 0) -> None:
        if not self._open:
            if op not in _IDLE_OUTSIDE:
                raise self._error(f"{op} stands outside any function")
            return
        function = self._open[-1]
        depth = number + RESETS[op] if op in RESETS else function.depth + GROWTH[op]
        if op in _CALLS and function.depth <= number + LINK_WORDS:
            raise self._error(f"{op} has no function on the stack")
        if depth <= LINK_WORDS and (depth < LINK_WORDS or op in _LEAVE_A_VALUE):
            raise self._error(f"{op} reaches below the stack")
        function.depth = depth
        function.body.append(statement)

    def _check_range(self, what: str, number: int, limit: int) -> None:
        if not 0 <= number < limit:
            raise self._out_of_range(what, number)

    def _out_of_range(self, what: str, number: int) -> InputError:
        return self._error(f"{what} is {number}, which is out of range")

    def _numbered_use(self, op: Op, number: int) -> None:
        if not 0 <= number < _LIMITS[op]:
            raise self._out_of_range(f"the operand of {op}", number)
        if op in _OF_GLOBALS and number > self._result.highest_global:
            self._result.highest_global = number

    def _numbered(self, statement: oc.Numbered) -> None:
        op, number = statement.op, statement.number
        if op in _LIMITS:
            self._numbered_use(op, number)
            self._add(statement, op, number)
            return
        if op is Op.LN and self._words.minint <= number <= self._words.maxint:
            self._add(statement, op)
            return
        if op in _FLOATS:  # A float of the other word size.
            other = Words(64 if self._words.bits == 32 else 32)
            number = self._words.from_float(other.to_float(other.wrap(number)))
        if op in (Op.LN, Op.LFLT):
            self._add(oc.Numbered(Op.LN, self._words.wrap(number)), Op.LN)
        elif self._items is None:
            raise self._error(f"{op} has no DATALAB before it")
        else:
            self._items.append(self._words.wrap(number))

    def _labelled(self, statement: oc.Labelled) -> None:
        op, label = statement.op, statement.label
        if op is Op.DATALAB:
            self._set(label, None)
            self._items = (self._open[-1] if self._open else self._result).data[label] = []
            return
        self._add(statement, op)
        if self._open and op is Op.LAB:
            self._set(label, self._open[-1].label)
        elif self._open:
            self._uses.append((op, label, self._open[-1], self._line))

    def _switch(self, switch: oc.Switch) -> None:
        cases = {self._words.wrap(value): label for value, label in switch.cases}
        if len(cases) < len(switch.cases):
            raise self._error("SWITCHON has a case twice")
        self._add(oc.Switch(switch.default, tuple(cases.items())), Op.SWITCHON)
        labels = (switch.default, *cases.values())
        self._uses += [(Op.JUMP, label, self._open[-1], self._line) for label in labels]

    def _set(self, label: int, home: int | None) -> None:
        self._check_range("a label", label, _OFFSET_LIMIT)
        if label in self._homes:
            raise self._error(f"L{label} is set twice")
        self._homes[label] = home

    def _check_use(self, op: Op, label: int, user: Function | None) -> None:
        if label not in self._homes:
            raise self._error(f"L{label} is used but never set", user)
        home = self._homes[label]
        if op in _JUMPS:
            fits = user is not None and home == user.label != label
        else:
            fits = (home is not None) == (op is Op.LF)
        if not fits:
            raise self._error(f"{op} cannot refer to L{label}", user)
        if op is Op.LF:
            self._result.entered.add(label)
