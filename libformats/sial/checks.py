"""What a file must satisfy beyond its grammar, so that no translator meets an unset label."""

from collections.abc import Iterable, Iterator

from ..editions import names
from ..errors import InputError, Place
from ._memo import Memo
from .statements import LABELLED, Label, Section, Statement

__all__ = ["checked_sections"]

_CODE, _STATIC, _STRING, _CONSTANT = "code", "a static", "a string", "a constant"
_SETS = {"LAB": _CODE, "MLAB": _CODE, "STATIC": _STATIC, "STRING": _STRING, "CONST": _CONSTANT}
_WANTS = {  # Every other use is of code.
    **dict.fromkeys(("LL", "LLL", "SL", "IL", "IKL"), _STATIC),
    "LSTR": _STRING,
    "LW": _CONSTANT,
}
_RANGES = {
    "P": range(2**30),
    "G": range(2**16),
    "C": range(256),
    "L": range(2**31),
    "M": range(2**31),
}
_BYTE = range(256)


def checked_sections(statements: Iterable[Statement], file: str) -> list[Section]:
    """The statements cut into sections. A bad operand, order or label raises InputError."""
    return list(each_checked_section(statements, file))


def each_checked_section(statements: Iterable[Statement], file: str) -> Iterator[Section]:
    """The sections of `checked_sections`, each as soon as it is complete."""
    section: Section = []
    previous = "MODEND"
    for statement in statements:
        op, operands, _ = statement
        if (op == "MODSTART") != (previous == "MODEND"):
            where = "inside a section" if section else "outside any section"
            raise _error(f"{op} stands {where}", statement, file)
        if problem := _bad_operand[op, operands]:
            raise _error(problem, statement, file)
        if previous == "ENTRY" and op != "LAB":
            raise _error(f"ENTRY must be followed by LAB, not {op}", statement, file)
        section.append(statement)
        previous = op
        if op == "MODEND":
            _check_labels([each for each in section if each.op in LABELLED], file)
            yield section
            section = []
    if section:
        raise _error("the SIAL is cut off: its last section has no MODEND", section[-1], file)


def _error(message: str, statement: Statement, file: str) -> InputError:
    return InputError(message, Place(file, statement.line))


@Memo
def _bad_operand(op: str, operands: tuple[int, ...]) -> str | None:
    statement = Statement(op, operands)
    for letter, number in zip(statement.letters, operands, strict=True):
        if letter in _RANGES and number not in _RANGES[letter]:
            return f"the operand {letter}{number} of {op} is out of range"
    if op == "STRING" and operands[1] not in _BYTE:
        return f"a string cannot have {operands[1]} characters"
    if op in ("SELLD", "SELST", "XSELST") and not all(size in _BYTE for size in operands[-2:]):
        return f"the field of {op} is out of range"
    if op in ("SELST", "XSELST") and operands[0] not in names("field_ops", 2024):
        return f"K{operands[0]} is not an operator of {op}"
    if op == "SWB" and len(set(statement.repeated[::2])) < operands[0]:
        return "SWB has a case twice"
    return None


def _check_labels(section: Section, file: str) -> None:
    kinds: dict[Label, str] = {}
    for statement in section:
        if statement.op in _SETS:
            (label,) = statement.labels
            if label in kinds:
                raise _error(f"{label} is set twice", statement, file)
            kinds[label] = _SETS[statement.op]
    for statement in section:
        if statement.op in _SETS:
            continue
        wanted = _WANTS.get(statement.op, _CODE)
        for label in statement.labels:
            if label not in kinds:
                raise _error(f"{label} is used but never set", statement, file)
            if kinds[label] != wanted:
                message = f"{statement.op} needs {wanted}, but {label} is {kinds[label]}"
                raise _error(message, statement, file)
