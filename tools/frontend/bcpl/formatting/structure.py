"""Following the nesting of a program, token by token, to say where each token belongs.

This is no parser. It must make sense of every dialect, and of text that conditional compilation
leaves out, so it keeps only a stack of what is open and a note of what may come next.
"""

from copy import copy
from dataclasses import dataclass, field
from enum import Enum, auto

from ..syntax.expressions import BINARY, JUMPS, RELATIONS
from .expression import Expression
from .pieces import MARGIN, NUMBERS, Piece, Place, Role, as_written

INDENT = 2
OPERANDS = frozenset("name number float string ? TRUE FALSE BITSPERBCPLWORD".split())
OPENERS = frozenset(("(", "[", "#("))
_COMPLETE = OPERANDS | JUMPS | {"FINISH", "SKIP", "REPEAT", "assembly"}
_EITHER_FIX = frozenset("! + - #+ #- ( [".split())
_INFIXES = _EITHER_FIX | {*BINARY, *RELATIONS, *"OF -> #-> #( , := => TO BY BE <>".split()}
_PREFIXES = frozenset("! @ ~ + - #+ #-".split())
_REPEATS = frozenset(("REPEAT", "REPEATWHILE", "REPEATUNTIL"))
_CONTROLS = frozenset("IF UNLESS TEST WHILE UNTIL FOR SWITCHON".split())
_LISTS = frozenset(("MANIFEST", "STATIC", "GLOBAL"))
_BEFORE_BODY = _LISTS | {"BE", "VALOF", "<>"}
_BEFORE_VALUE = _CONTROLS | _REPEATS | {":=", "=>", "RESULTIS", "TABLE", "LET", "AND"}


class _Next(Enum):
    """What may come next."""

    ITEM = auto()  # a command or declaration of a block, or an entry of a list
    BODY = auto()  # the command that some other controls
    OPERAND = auto()
    OPERATOR = auto()  # or else whatever follows a whole expression


class _Kind(Enum):
    BLOCK = auto()
    LIST = auto()
    BRACKET = auto()
    CONDITION = auto()  # of IF and its kin
    THEN = auto()  # the first branch of a TEST
    BODY = auto()
    LABEL = auto()  # or a CASE, as far as its colon
    MATCH = auto()


_SECTIONS = (_Kind.BLOCK, _Kind.LIST)
_ENCLOSURES = (*_SECTIONS, _Kind.BRACKET)


@dataclass(slots=True)
class _Open:
    """Something that has begun and not yet ended."""

    kind: _Kind
    opener: Piece | None
    base: Place  # that of the command in which it began
    inner: Place  # for its items, its further lines, or the THEN and ELSE of a TEST
    edge: Place = MARGIN  # for a closing bracket
    outer: Expression = field(default_factory=Expression)  # in which a block lies
    case: Place | None = None  # in a block, for the commands of the present case
    beside: Place | None = None  # of the last command beside a CASE, or of a TEST's THEN


class Structure:
    """The state of the reading, just before some token."""

    def __init__(self, is_miami: bool) -> None:
        self._is_miami = is_miami
        self._stack = [_Open(_Kind.BLOCK, None, MARGIN, MARGIN)]
        self._next = _Next.ITEM
        self._previous = ""  # the kind of the last token
        self._base = MARGIN  # what the present command's further lines are indented from
        self._expression = Expression()
        self._continued_line: Place | None = None  # the start of this line, if it is such a one
        self._is_in_pattern = self._is_defining = False
        self._selector_colons = 0  # how many may yet belong to a SLCT
        self.has_continued = False  # whether the last token went on with an expression

    def copy(self) -> "Structure":
        twin = copy(self)
        twin._stack, twin._expression = list(map(copy, self._stack)), self._expression.copy()
        return twin

    def place_of_comment(self, piece: Piece) -> Place | None:
        """Where a comment before a token belongs, if that is not where the token does."""
        if piece.kind == "}":
            block = self._innermost(*_SECTIONS)
            return block.inner.plus(INDENT) if block.case else block.inner
        return None

    def take(self, piece: Piece, following: Piece | None, starts_line: bool) -> Place:
        """Step over a token, give it its role, and say where it belongs if it starts a line.

        `following` is the next token, if that is on the same line.
        """
        self.has_continued = False
        place = self._take(piece, following, starts_line)
        self._previous = piece.kind
        if starts_line:
            self._continued_line = Place(piece) if self.has_continued else None
        return place

    def _take(self, piece: Piece, following: Piece | None, starts_line: bool) -> Place:
        match piece.kind:
            case "}":
                return self._close_block(piece)
            case ")" | "]":
                return self._close_bracket(piece)
            case "DO" | "INTO" | "ELSE":
                return self._branch(piece, starts_line)
            case ":":
                return self._colon(piece, following, starts_line)
            case ".":
                return self._full_stop()
            case ";":
                return self._end_item()
            case "," if self._is_miami and self._stack[-1].kind is _Kind.LIST:
                return self._end_item()
        if self._is_in_pattern and piece.kind not in ("=>", "BE"):
            piece.role = Role.FREE
            place = self._continuation(piece)
        elif self._next is _Next.OPERATOR and piece.kind in _REPEATS:
            place = self._base
        elif self._next is _Next.OPERATOR and self._is_infix(piece, starts_line):
            piece.role = Role.INFIX
            place = self._continuation(piece)
        else:
            piece.role = Role.PREFIX if piece.kind in _PREFIXES else Role.PLAIN
            is_operand = self._next is _Next.OPERAND and piece.kind != "{"
            place = (self._operand if is_operand else self._command)(piece, following, starts_line)
        self._begin(piece, following, starts_line)
        self._expect_after(piece, following)
        return place

    def _is_infix(self, piece: Piece, starts_line: bool) -> bool:
        """Whether a token joins what is before it. One that starts a line may start a command."""
        may_start = self._previous == "}" or (starts_line and not self._is_miami)
        return piece.kind in _INFIXES and not (may_start and piece.kind in _EITHER_FIX)

    # Expressions

    def _operand(self, piece: Piece, following: Piece | None, starts_line: bool) -> Place:
        digits = following if piece.role is Role.PREFIX and following else piece
        place, is_number = self._continuation(piece), digits.kind in NUMBERS
        if starts_line and is_number:
            place = self._expression.row(piece, digits, *self._usual_and_hanging())
        elif starts_line:
            self._expression.rows = None
        self._expression.add(piece, is_in_table=is_number and self._previous != "->")
        return place

    def _continuation(self, piece: Piece) -> Place:
        """The place for a further line of an expression. It may stay under any earlier operand."""
        self.has_continued = True
        usual, hanging = self._usual_and_hanging()
        above, within = self._expression.operand_at(piece), self._expression.format_at(piece)
        return as_written(piece, usual, above, hanging, usual.plus(INDENT), within)

    def _usual_and_hanging(self) -> tuple[Place, Place]:
        top, hanging = self._stack[-1], self._base.plus(INDENT)
        usual = top.inner if top.kind is _Kind.BRACKET else self._expression.start
        return usual or hanging, hanging

    def _close_bracket(self, closer: Piece) -> Place:
        self._next, top = _Next.OPERATOR, self._unwind(*_ENCLOSURES)
        if top.kind is _Kind.BRACKET:
            self._base = self._stack.pop().base
        return as_written(closer, self._base, Place(top.opener))

    # Commands

    def _command(self, piece: Piece, following: Piece | None, starts_line: bool) -> Place:
        """The place for the first token of a command, a declaration or an entry."""
        is_first = self._next is _Next.ITEM and self._previous != ";"  # after a { or a label
        is_label = piece.kind in ("CASE", "DEFAULT") or (
            piece.kind == "name" and following is not None and following.kind == ":"
        )
        if self._next is _Next.OPERATOR:
            self._end_expression()
        is_body = self._next is not _Next.ITEM
        place = self._body(piece) if is_body else self._item(piece, is_label)
        if starts_line or (is_first and not is_label and (following or piece.kind != "{")):
            self._base = Place(piece)
        if is_label:
            self._stack.append(_Open(_Kind.LABEL, piece, self._base, self._base))
        self._expression, self._selector_colons = Expression(), 0
        self._is_defining = piece.kind in ("LET", "AND") or self._is_entry()
        return place

    def _is_entry(self) -> bool:
        return self._innermost(*_ENCLOSURES).kind is _Kind.LIST

    def _end_expression(self) -> None:
        """A command follows: the body of a condition that has no DO, or else the next item."""
        top = self._unwind(_Kind.CONDITION, *_ENCLOSURES)
        if top.kind is _Kind.CONDITION:
            self._enter_body(top)
        elif top.kind is not _Kind.BRACKET:
            self._next = _Next.ITEM

    def _enter_body(self, control: _Open) -> None:
        is_test = control.opener is not None and control.opener.kind == "TEST"
        control.kind = _Kind.THEN if is_test else _Kind.BODY
        self._base, self._next = control.base, _Next.BODY

    def _body(self, piece: Piece) -> Place:
        """A block stands under its command, and any other body is indented from it.

        If several commands begin on one line, the author may have chosen the last.
        """
        step = 0 if piece.kind in ("{", "assembly") else INDENT
        top = self._stack[-1]
        last = Place(top.opener, step) if top.kind in (_Kind.THEN, _Kind.BODY) else None
        return as_written(piece, self._base.plus(step), last)

    def _item(self, piece: Piece, is_label: bool) -> Place:
        """A first item that is written just beyond its block's bracket keeps the block there."""
        block = self._innermost(*_SECTIONS)
        if self._previous == "{" and block.opener and _after(block.opener).written == piece.column:
            block.inner, block.edge = _after(block.opener), Place(block.opener)
        if block.kind is _Kind.LIST or piece.kind in ("CASE", "DEFAULT"):
            return block.inner
        if is_label:
            return block.inner if block.case else block.inner.plus(-INDENT)
        if block.case:
            return as_written(piece, block.case, block.inner.plus(INDENT), block.beside)
        return block.inner

    def _end_item(self) -> Place:
        self._next, self._is_in_pattern = _Next.ITEM, False
        if self._is_miami and self._stack[-1].kind is _Kind.THEN:
            return self._base
        return self._unwind(*_ENCLOSURES).inner

    def _branch(self, piece: Piece, starts_line: bool) -> Place:
        """THEN and ELSE stand under their TEST."""
        wanted = _Kind.THEN if piece.kind == "ELSE" else _Kind.CONDITION
        control = self._unwind(wanted, *_ENCLOSURES)
        self._next, place = _Next.BODY, self._base
        if control.kind is wanted:
            self._enter_body(control)
            hanging = None if control.opener is control.base.piece else control.base.plus(INDENT)
            others = control.base, Place(control.opener), control.beside, hanging
            place = as_written(piece, control.inner, *others)
            control.beside = Place(piece)
            if piece.kind == "ELSE":
                control.kind = _Kind.BODY
            if starts_line:
                control.inner = control.base = self._base = Place(piece)
        return place

    def _colon(self, piece: Piece, following: Piece | None, starts_line: bool) -> Place:
        if self._selector_colons and not starts_line:
            piece.role, self._next = Role.FREE, _Next.OPERAND
            self._selector_colons -= 1
        elif self._stack[-1].kind is _Kind.LABEL or self._is_entry():
            piece.role = Role.LABEL_END
            self._end_label(following)
        else:
            return self._match_item(piece, starts_line)
        return self._base.plus(INDENT)

    def _end_label(self, following: Piece | None) -> None:
        label = self._stack.pop().opener if self._stack[-1].kind is _Kind.LABEL else None
        self._next = _Next.OPERAND if self._is_entry() else _Next.ITEM
        if label and label.kind != "name":
            block = self._innermost(*_SECTIONS)
            block.case = block.inner.plus(INDENT)
            if following and following.kind not in ("{", "CASE", "DEFAULT"):
                block.case = block.beside = Place(following)

    def _match_item(self, colon: Piece, starts_line: bool) -> Place:
        """The items of a list stand under the first, and that under its MATCH or its LET."""
        match = self._innermost(_Kind.MATCH, *_ENCLOSURES)
        if match.kind is not _Kind.MATCH:
            self._stack.append(match := _Open(_Kind.MATCH, colon, self._base, self._base))
        self._unwind(_Kind.MATCH)
        is_first = match.opener is not None and match.opener.kind != ":"
        others = (match.base, match.base.plus(INDENT)) if is_first else ()
        place = as_written(colon, match.inner, *others)
        match.opener, match.inner = colon, Place(colon)
        self._base = Place(colon, INDENT) if starts_line else match.base
        self._next, self._is_in_pattern, self._expression = _Next.OPERAND, True, Expression()
        return place

    def _full_stop(self) -> Place:
        """It ends a match list or else a section."""
        if self._unwind(_Kind.MATCH, *_ENCLOSURES).kind is not _Kind.MATCH:
            del self._stack[1:]
            return self._end_item()
        match = self._stack.pop()
        self._base, self._next = match.base, _Next.OPERATOR
        return match.inner

    def _close_block(self, closer: Piece) -> Place:
        """A tagged bracket closes all that is open within its partner."""
        blocks = (at for at in range(len(self._stack) - 1, 0, -1) if self._closes(closer, at))
        self._next, self._is_in_pattern = _Next.OPERATOR, False
        if (at := next(blocks, None)) is None:
            return self._end_item()
        block = self._stack[at]
        del self._stack[at:]
        self._base, self._expression = block.base, block.outer.copy()
        return block.edge

    def _closes(self, closer: Piece, depth: int) -> bool:
        opener = self._stack[depth].opener
        return opener is not None and (opener.kind, opener.tag) == ("{", closer.tag)

    # What a token begins

    def _begin(self, piece: Piece, following: Piece | None, starts_line: bool) -> None:
        kind, base = piece.kind, self._base
        if kind == "{":
            self._stack.append(self._block(piece, following, starts_line))
        elif kind in OPENERS:
            inner = Place(piece, len(piece.text)) if following else base.plus(INDENT)
            self._stack.append(_Open(_Kind.BRACKET, piece, base, inner))
        elif kind in _CONTROLS:
            is_own_margin = kind == "TEST" and self._previous != "ELSE"
            inner = Place(piece) if is_own_margin else base
            self._stack.append(_Open(_Kind.CONDITION, piece, base, inner))
        elif kind in ("MATCH", "EVERY"):
            self._stack.append(_Open(_Kind.MATCH, piece, base, Place(piece)))
        elif kind == "VALOF" and not starts_line:
            self._base = self._continued_line or base
        elif kind == "SLCT":
            self._selector_colons = 2

    def _block(self, opener: Piece, following: Piece | None, starts_line: bool) -> _Open:
        """Its items stand under the first. If a command's line ends with it, they are indented."""
        kind = _Kind.LIST if self._previous in _LISTS else _Kind.BLOCK
        if following:
            inner, edge = _after(opener), Place(opener)
        elif starts_line:
            inner, edge = Place(opener, len(opener.text[:2]) + 1), Place(opener)
        else:
            inner, edge = self._base.plus(INDENT), self._base
        return _Open(kind, opener, self._base, inner, edge, self._expression)

    def _expect_after(self, piece: Piece, following: Piece | None) -> None:
        kind = piece.kind
        if kind in ("=>", "BE"):
            self._is_in_pattern = False
        if kind in _BEFORE_VALUE or (kind == "=" and self._is_defining):
            start = _after(piece) if following else None
            if self._stack[-1].kind is not _Kind.BRACKET:
                self._expression.start = start
            elif start and kind == "TABLE":
                self._stack[-1].inner = start
            self._is_defining &= kind != "="
        if kind == "{":
            self._next = _Next.ITEM
        elif kind in _BEFORE_BODY:
            self._next = _Next.BODY
        else:
            self._next = _Next.OPERATOR if kind in _COMPLETE else _Next.OPERAND

    def _innermost(self, *kinds: _Kind) -> _Open:
        return next(each for each in reversed(self._stack) if each.kind in kinds)

    def _unwind(self, *kinds: _Kind) -> _Open:
        """End all that is open within the innermost thing of one of these kinds, and give that."""
        while self._stack[-1].kind not in kinds:
            self._stack.pop()
        return self._stack[-1]


def _after(piece: Piece) -> Place:
    """Where the next token on the line would usually start."""
    return Place(piece, len(piece.text) + 1)
