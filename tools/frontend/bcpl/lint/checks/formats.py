"""Formats that disagree with their arguments."""

from collections.abc import Iterator

from ...syntax import tree
from ...translate.doubts import is_writef
from ..calls import Calls
from ..formats import Format, Formatters, Item, Takes, parse_format
from ..kinds import Kind, Kinds
from ..rules import Aside, Finding, Rule, counted

_MISFITS = {
    Takes.NUMBER: (Kind.STRING, Kind.FLOAT),
    Takes.CHARACTER: (Kind.STRING, Kind.FLOAT),
    Takes.STRING: (Kind.INTEGER, Kind.FLOAT),
    Takes.FORMAT: (Kind.INTEGER, Kind.FLOAT),
    Takes.FLOAT: (Kind.INTEGER, Kind.STRING),
}


def check_formats(calls: Calls, formatters: Formatters, kinds: Kinds) -> Iterator[Finding]:
    for call in calls.program.every(tree.Call):
        at = formatters.format_index(call)
        if (
            at is None
            or at >= len(call.arguments)
            or not (strings := formatters.literals(call, at))
        ):
            continue
        arguments = call.arguments[at + 1 :]
        formats = [parse_format(each.text, calls.program.target) for each in strings]
        for string, parsed in zip(strings, formats, strict=True):
            yield from (Finding(Rule.FORMAT, string, flaw) for flaw in parsed.flaws)
            yield from _lacking(call, string, parsed, len(arguments))
            if len(formats) == 1:  # Otherwise the arguments may be chosen along with the format.
                yield from _misfits(parsed, arguments, kinds)
        yield from _left_over(formats, arguments)


def _lacking(call: tree.Call, string: tree.String, parsed: Format, given: int) -> Iterator[Finding]:
    if parsed.needs > given and not parsed.flaws:
        first = next(item for item in parsed.items if item.argument >= given)
        message = f"the format needs {counted(parsed.needs, 'argument')}, but has {given or 'none'}"
        is_inline = any(string is tree.plain(each) for each in call.arguments)
        aside = f"there is nothing for its '{first.text}'", None if is_inline else string
        is_certain = is_writef(call.function) and string is call.arguments[0]
        yield Finding(Rule.FORMAT, call, message, [aside], is_certain)


def _left_over(formats: list[Format], arguments: tuple[tree.Expr, ...]) -> Iterator[Finding]:
    needs = max(each.needs for each in formats)
    if needs < len(arguments) and not any(each.is_open or each.flaws for each in formats):
        message = f"the format uses {counted(needs, 'argument')}, but has {len(arguments)}"
        yield Finding(Rule.FORMAT, arguments[needs], message)


def _misfits(parsed: Format, arguments: tuple[tree.Expr, ...], kinds: Kinds) -> Iterator[Finding]:
    for item in parsed.items:
        if item.argument < len(arguments) and item.takes in _MISFITS:
            argument = arguments[item.argument]
            if (kind := kinds.of(argument)) in _MISFITS[item.takes]:
                message = f"'{item.text}' takes {item.takes}, but this is {kind}"
                yield Finding(Rule.FORMAT, argument, message, _advice(item, kind))


def _advice(item: Item, kind: Kind) -> list[Aside]:
    if kind is Kind.FLOAT and item.takes is not Takes.STRING:
        return [("in edition 2024 a float is written with a width, as by %8.2f", None)]
    if item.takes is Takes.FLOAT and kind is Kind.INTEGER:
        return [("FLOAT makes a float of it", None)]
    return []
