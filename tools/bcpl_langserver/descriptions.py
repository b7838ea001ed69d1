"""What there is to say about a name: how it is written, what it is, and its documentation."""

import os
import re
from bisect import bisect_left
from typing import NamedTuple

from ...libformats.words import Words
from ..common.text import readable
from ..frontend.bcpl.library_reference import entry_for
from ..frontend.bcpl.lint.program import Code, patterns_of
from ..frontend.bcpl.references import Symbol, SymbolKind
from ..frontend.bcpl.signatures import signature
from ..frontend.bcpl.syntax import tree
from ..frontend.bcpl.syntax.lexemes import Lexeme
from .module import Module

_COMMENT_MARKS = re.compile(r"\A(?://+|\|\||[/|]\*+)|\*+[/|]\Z|(?<=\n)[ \t]*\*+(?![/|]\Z)")
_MARKUP = re.compile(r"[\\`*_\[\]<>#|~&$]")
_LOCAL_KINDS = (SymbolKind.PARAMETER, SymbolKind.LOOP_VARIABLE, SymbolKind.PATTERN_VARIABLE)


class Description(NamedTuple):
    heading: str  # in BCPL, such as a call with its parameters
    nature: str  # such as "global 94"
    text: str = ""
    is_markdown: bool = False  # whether the text is
    is_callable: bool = False

    def as_plain_text(self) -> str:
        return "\n\n".join(filter(None, (self.heading, self.nature, self.text)))

    def as_markdown(self) -> str:
        text = self.text if self.is_markdown else _MARKUP.sub(r"\\\g<0>", self.text)
        return "\n\n".join(filter(None, (f"```bcpl\n{self.heading}\n```", self.nature, text)))


def summary(module: Module, symbol: Symbol) -> Description:
    """A description with only the text that is at hand, which is the library's."""
    name, nature = symbol.declared.text, _nature(symbol)
    function = module.definitions.get(symbol.declared)
    heading = f"FLT {name}" if symbol.flt else name
    if isinstance(symbol.meaning, tree.Constant):
        heading += f" = {_value(symbol.meaning.value, symbol.flt, module)}"
    is_replaced = function and not module.sources.at(function.where).inclusion
    if not is_replaced and (known := _from_library(module, symbol, heading)):
        return known
    if function:
        return Description(heading_of(function), nature, is_callable=True)
    return Description(heading, nature)


def description(module: Module, symbol: Symbol) -> Description:
    """The summary, with the comment at the name's function or else at its declaration."""
    found = summary(module, symbol)
    if found.text or symbol.kind in _LOCAL_KINDS:
        return found
    function = module.definitions.get(symbol.declared)
    text = _comment_on(function.name, module) if function else ""
    return found._replace(text=text or _comment_on(symbol.declared, module))


def heading_of(function: Code) -> str:
    """A function's name and parameters."""
    name, *parameters = (
        f"FLT {each.text}" if each.flt else each.text
        for each in (function.name, *function.parameters)
    )
    return f"{name} : ..." if patterns_of(function) else f"{name}({', '.join(parameters)})"


def _nature(symbol: Symbol) -> str:
    if symbol.kind is SymbolKind.GLOBAL and isinstance(symbol.meaning, tree.Cell):
        return f"global {symbol.meaning.number}"
    return str(symbol.kind)


def _value(word: int, is_float: bool, module: Module) -> str:
    words = Words(module.analysis.target.word_bits)
    if is_float:
        number = words.to_float(word)
        spellings = (float(f"{number:.{digits}g}") for digits in range(1, 18))
        return str(next((each for each in spellings if words.from_float(each) == word), number))
    return str(word) if -10 < word < 10 else f"{word}  // #x{word & words.mask:X}"


def _from_library(module: Module, symbol: Symbol, heading: str) -> Description | None:
    """What the library's reference says, if the name is that of libhdr or of std/."""
    if not module.is_installed(symbol):
        return None
    name, nature = symbol.declared.text, _nature(symbol)
    if module.analysis.dialect.classic:
        call = signature("classic", name)
        return Description(str(call), nature, is_callable=True) if call else None
    folder, file = os.path.split(module.sources.at(symbol.declared.where).name)
    entry = entry_for(name) if file == "libhdr.h" or os.path.basename(folder) == "std" else None
    if entry is None:
        return None
    is_call = entry.signature != entry.name
    if symbol.kind is SymbolKind.MANIFEST:  # An operation of sys is both a value and a call.
        return Description(
            f"{heading}\n{entry.signature}" if is_call else heading, nature, entry.text, True
        )
    return Description(entry.signature, nature, entry.text, True, is_call)


def _comment_on(name: tree.Name, module: Module) -> str:
    """The comments just above the line of a name or, if there are none, one that ends that line."""
    source = module.sources.at(name.where)
    line = source.line_positions(source.line_number(name.where))
    lexemes = module.lexemes(source)
    first, end = (
        bisect_left(lexemes, where - source.start, key=lambda each: each.start)
        for where in (line.start, line.stop)
    )
    comments = _comments_above(lexemes, first, source.text) or lexemes[end - 1 : end]
    texts = (_COMMENT_MARKS.sub("", each.text) for each in comments if each.kind == "comment")
    return "\n".join(line.strip() for line in readable("\n".join(texts)).split("\n")).strip()


def _comments_above(lexemes: list[Lexeme], index: int, text: str) -> list[Lexeme]:
    """The unbroken run of comments before a lexeme, each of which starts its line."""

    def line_ends_before(at: int) -> int:
        return text.count("\n", lexemes[at - 1].end, lexemes[at].start) if at else 1

    first = index
    while first and lexemes[first - 1].kind == "comment" and line_ends_before(first) == 1:
        if not line_ends_before(first - 1) and lexemes[first - 2].kind != "{":
            break
        first -= 1
    return lexemes[first:index]
