"""Obeying an action of `write`: a newline, and then its lines."""

from collections.abc import Iterator

from .expressions import VARIABLES, evaluate, operand_value
from .formats import Format, Spot
from .store import Store
from .tree import ShowVariable, ShowWords

_VARIABLE_NAMES = list(VARIABLES)
_LINES_AT_ONCE = 1000


def obey_action(action: ShowVariable | ShowWords, store: Store) -> None:
    """If a line cannot be made, those before it are still shown."""
    lines: list[str] = []
    store.show("")  # This sends what waits in a zone, before the action can look at that zone.
    try:
        for line in _lines(action, store):
            lines.append(f"{line.rstrip()}\n")
            if len(lines) == _LINES_AT_ONCE:
                text, lines = "".join(lines), []
                store.show(text)
    finally:
        store.show("".join(lines))


def _lines(action: ShowVariable | ShowWords, store: Store) -> Iterator[str]:
    if isinstance(action, ShowVariable):
        field = action.format.of_variable(store.variable(action.variable))
        yield ""
        yield from () if field is None else [f"{_VARIABLE_NAMES[action.variable]} ={field}"]
    elif action.chain:
        yield from _chain_lines(action, store)
    else:
        base = evaluate(store, action.base)
        yield from _heading(action, base) if _last_format(action).has_heading else [""]
        yield from _unit_lines(action, base, store)


def _heading(action: ShowWords, base: int) -> list[str]:
    return ["", f"{action.title}.{base}" if action.title else str(base)]


def _last_format(action: ShowWords) -> Format:
    return next(step for step in reversed(action.steps) if isinstance(step, Format))


def _unit_lines(action: ShowWords, base: int, store: Store) -> Iterator[str]:
    """Each count goes on from the last. An action that ends in a format has the current count."""
    chosen, position, anchor, count = Format(), 0, 0, action.first_count or store.word_length
    for index, step in enumerate(action.steps, 1):
        if isinstance(step, Format):
            chosen, anchor, count = step, position, step.length or count
            position += step.start
        else:
            count = evaluate(store, step)
        end = position + count if step is not chosen or index == len(action.steps) else position
        while position < end:
            lines, length = chosen.unit(Spot(base, position, anchor, end - position))
            yield from lines
            position += length


def _chain_lines(action: ShowWords, store: Store) -> Iterator[str]:
    chosen, node, seen = _last_format(action), evaluate(store, action.base), set[int]()
    if not chosen.has_heading or chosen.ends_chain(node):
        yield ""
    while not chosen.ends_chain(node):
        if node in seen:
            yield f"cycle at {node}"
            return
        seen.add(node)
        yield from _heading(action, node) if chosen.has_heading else ()
        yield from _unit_lines(action, node, store)
        node = _following(action, node, store)


def _following(action: ShowWords, node: int, store: Store) -> int:
    """The link is the word that the action names, or else a format's, or else word 0."""
    if action.chain and action.chain.link is not None:
        return store.word(store.words.wrap(node + operand_value(store, action.chain.link)))
    links = (step.link(node) for step in reversed(action.steps) if isinstance(step, Format))
    following = next((link for link in links if link is not None), None)
    return store.word(node) if following is None else following
