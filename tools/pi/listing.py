"""The listing of a source, with each included file after its directive."""

from collections.abc import Iterator, Sequence

from ..frontend.pascal import tree
from ..frontend.pascal.reporter import Reporter
from ..frontend.pascal.selection import Selection
from ..frontend.source import Source


def listing(
    reporter: Reporter, program: tree.Program | None, names: Sequence[str], has_pages: bool
) -> bytes:
    """The lines that the option `l` covers at either end, and those that the names select."""
    if not (names or reporter.ever(lambda options: options.listing)):
        return b""
    sources, selection = reporter.sources, Selection(reporter.sources, program, names)
    included = {each.inclusion.start: each for each in sources.all if each.inclusion}

    def lines_of(source: Source) -> Iterator[str]:
        page = "\f" if has_pages and source.inclusion else ""
        for number, text in enumerate(source.text.removesuffix("\n").split("\n"), 1):
            line = source.line_positions(number)
            ends = line[0], line[0 if line.start in included else -1]
            if selection.meets(*ends) or any(reporter.options_at(end).listing for end in ends):
                yield f"{page}{number:6}  {text}\n"
                page = ""
            if line.start in included:
                yield from lines_of(included[line.start])

    return "".join(lines_of(sources.all[0])).encode("latin-1")
