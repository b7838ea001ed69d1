"""The formatter's entry: from a file's bytes to the same program in the one style."""

from functools import cache
from itertools import zip_longest

from .....libformats.errors import InputError, Place
from .....libformats.identify import FileKind, kind_of
from ....common.diagnostics import Diagnostic, Note
from ....common.files import Input
from ....common.text import clean_text
from ...room import room_to_recurse
from ..analysis import Options, analyse
from ..syntax.dialect import first_word, is_miami
from .alignment import deliberate_stacks
from .columns import columns_without_stacks, laid_out
from .indenting import indent
from .pieces import lines_of
from .reading import MIAMI, Reading, may_be_miami, readings
from .saving import saved_like
from .spacing import space

_MOST_PASSES = 20
_MIAMI_ADVICE = "if it is meant for miami, give --miami"


class SyntaxErrors(Exception):
    """The file is well formed in no dialect. These are its errors in the likeliest."""

    def __init__(self, diagnostics: list[Diagnostic]) -> None:
        self.diagnostics = diagnostics


@room_to_recurse()
def formatted(source: Input, options: Options, as_miami: bool = False) -> bytes:
    """A file in the one style. `options` say which dialect to try first.

    Raises `SyntaxErrors`, or `InputError` if the file is no source or its meaning would change.
    """
    text = clean_text(source.data, source.name)
    if kind_of(text.encode("latin-1")) is FileKind.OBJECT:
        raise InputError("this is an object file, not source text", Place(source.name))
    candidates = [MIAMI] if as_miami or is_miami(first_word(text)) else readings(text, options)
    reading = _well_formed(source, text, candidates, options)
    data = saved_like(source.data, _settled(source.name, text, reading))
    if data != source.data:
        _check_meaning(source, text, clean_text(data, source.name), reading, options)
    return data


def _well_formed(source: Input, text: str, candidates: list[Reading], options: Options) -> Reading:
    """The first reading that finds no error. Failing that, a header may complete the syntax."""
    failures = []
    for reading in candidates:
        errors = reading.errors(source, text)
        if errors == []:
            return reading
        failures += [errors] if errors else []
    if candidates != [MIAMI] and (whole := analyse(source, options)).sections:
        return Reading(whole.dialect)
    first, *others = max(failures, key=lambda errors: errors[0].span)
    if candidates != [MIAMI] and may_be_miami(text):
        first = first._replace(notes=(*first.notes, Note(_MIAMI_ADVICE)))
    raise SyntaxErrors([first, *others])


def _settled(name: str, text: str, reading: Reading) -> str:
    """Lay a text out until that changes nothing, since one pass may align two pieces by chance.

    If the passes go round in a circle, the same text of it is chosen from wherever they started.
    """
    seen: list[str] = []
    while len(seen) < _MOST_PASSES:
        seen.append(text)
        text = _one_pass(text, reading)
        if text in seen:
            return min(seen[seen.index(text) :])
    raise InputError("it is left as it is, since its layout does not settle", Place(name))


def _one_pass(text: str, reading: Reading) -> str:
    @cache
    def can_touch(left: str, right: str) -> bool:
        return [each.text for each in reading.lexemes(left + right)] == [left, right]

    lines = lines_of(text, reading.lexemes(text))
    indent(lines, reading is MIAMI)
    space(lines, reading is MIAMI, can_touch)
    return laid_out(lines, deliberate_stacks(lines, columns_without_stacks(lines)))


def _check_meaning(source: Input, old: str, new: str, chosen: Reading, options: Options) -> None:
    """Refuse a new text unless it has the same tokens on the same lines as the old.

    That must hold in every dialect in which the old is well formed, since any may be the one meant.
    """
    rivals = [] if chosen is MIAMI else readings(old, options)
    if rivals and rivals != readings(new, options):
        message = "it is left as it is, since spacing it would change how its dialect is told"
        raise InputError(message, Place(source.name))
    rivals += [MIAMI] if rivals and may_be_miami(old) else []
    languages: dict[str, list[Reading]] = {}  # The readings of one language cut a text alike.
    for reading in [chosen, *rivals]:
        languages.setdefault(str(reading), []).append(reading)
    for name, alike in languages.items():
        line = _first_change(old, new, alike[0])
        if line and (chosen in alike or any(each.errors(source, old) == [] for each in alike)):
            message = f"it is left as it is, since spacing it would change its meaning in {name}"
            advice = f"; {_MIAMI_ADVICE}" if MIAMI in alike and chosen is not MIAMI else ""
            raise InputError(message + advice, Place(source.name, line))


def _first_change(old: str, new: str, reading: Reading) -> int | None:
    """The number of the first line whose tokens or comments differ, if any does."""
    for before, after in zip_longest(_contents(old, reading), _contents(new, reading)):
        if before != after:
            return (before or after)[0]
    return None


def _contents(text: str, reading: Reading) -> list[tuple[int, str, list[str]]]:
    """The line, kind and text of each lexeme, less the blanks that start or end its lines."""
    found, line, offset = [], 1, 0
    for kind, spelt, start in reading.lexemes(text):
        line, offset = line + text.count("\n", offset, start), start
        found.append((line, kind, [part.strip(" \t") for part in spelt.split("\n")]))
    return found
