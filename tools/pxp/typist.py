"""Copying a source's tokens into new lines, with its comments and empty lines in their places.

The formatter says where lines break, and which tokens to copy, to drop and to add. A break takes
effect only at the next token, so a comment that follows a token stays on that token's line.
"""

import re
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from ..frontend.cursor import Token
from ..frontend.pascal.options import SETTINGS
from ..frontend.pascal.scanner import COMMENT, INCLUDE
from ..frontend.source import Position, Sources

_NEAR = 2  # blanks, at most, between a token and a comment that keeps to it
_FAR_COLUMN, _TAB_STOP = 40, 8
_SPACE = " \t\n\f\v"


class Style(NamedTuple):
    unit: int = 4
    indents_routines: bool = True
    brackets_all: bool = False
    keeps_comments: bool = True
    keeps_declarations: bool = True
    expands_includes: bool = False
    underlines: bool = False


class Bar(NamedTuple):
    """Where a line's bar stands in a profile, and which counter it belongs to."""

    indent: int
    counter: int


@dataclass
class Line:
    """An empty line has no place. A comment may make `text` hold several."""

    where: Position | None = None
    indent: int = 0
    text: str = ""
    margin: int = 0
    bar: Bar = Bar(0, 0)  # noqa: RUF009
    restates_count: bool = False
    far_comments: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        text = " " * self.indent + self.text
        for comment in self.far_comments:
            last = text.rpartition("\n")[2]
            width = len(last) - 2 * last.count("\b")
            column = max(self.margin + _FAR_COLUMN, width + _NEAR + 1)
            text += " " * (column + -column % _TAB_STOP - width) + comment
        return text


class Typist:
    def __init__(self, tokens: list[Token], sources: Sources, style: Style) -> None:
        self.lines: list[Line] = []
        self.margin, self.bar = 0, Bar(0, 0)
        self.is_hiding = False  # If so, tokens are passed and nothing is written.
        self._tokens, self._sources, self._style = tokens, sources, style
        self._next = 0  # the index of the next token that is no comment
        self._waiting: list[Token] = []  # the comments and directives before it
        self._last = tokens[0]  # the token that was passed last
        self._indent, self._empty_lines = 0, 0
        self._is_break_due, self._is_glued, self._restates_count = True, False, False
        self._last_far: Token | None = None
        self._gather()

    @property
    def coming(self) -> Token:
        return self._tokens[self._next]

    def _gather(self) -> None:
        while self.coming.kind in (COMMENT, INCLUDE):
            self._waiting.append(self.coming)
            self._next += 1

    def _pass(self) -> Token:
        self._last = self.coming
        self._next += 1
        self._gather()
        return self._last

    # What the formatter asks for

    def new_line(self, indent: int) -> None:
        self._indent, self._is_break_due = indent, True

    def empty_line(self) -> None:
        """Have at least one before the next line."""
        self._empty_lines = max(self._empty_lines, int(not self.is_hiding))

    def restate_count(self) -> None:
        self._restates_count = True

    def count_on_this_line(self) -> None:
        """Give the present bar to the line that holds the last token."""
        if self._is_shown(self._last):
            self.lines[-1].bar, self.lines[-1].restates_count = self.bar, True

    def glue(self) -> None:
        """Have no blank before the next token."""
        self._is_glued = True

    def copy(self, count: int = 1) -> None:
        for _ in range(count):
            has_comment = any(map(self._is_kept, self._waiting))
            self.copy_comments()
            if has_comment and self._last.kind in (",", ";") and self.coming.starts_line:
                self._carry_on_below()
            self._write_token(self._pass())

    def copy_close(self) -> None:
        """Copy a token with no blank before it. A semicolon goes ahead of any lines of comment."""
        if self.coming.kind == ";" and all(each.kind == COMMENT for each in self._waiting):
            self.copy_trailing_comments()
        else:
            self.copy_comments()
        self.glue()
        self._write_token(self._pass())

    def drop(self) -> None:
        self._pass()

    def add(self, text: str, is_opening: bool = False) -> None:
        """Write what the source does not have. It belongs to the next token if it `is_opening`."""
        if is_opening:
            self.copy_comments()
        self._write(text, self.coming if is_opening else self._last)

    def drop_comment(self, text: str) -> None:
        """Drop any comment that says just this, on the line of the last token."""
        for comment in list(takewhile(lambda each: not each.starts_line, self._waiting)):
            if comment.value.strip("{(*)}" + _SPACE).lower() == text.lower():
                self._waiting.remove(comment)

    def copy_comments(self) -> None:
        waiting, self._waiting = self._waiting, []
        for comment in waiting:
            self._copy_comment(comment)

    def copy_trailing_comments(self) -> None:
        """Copy those that are on the line of the last token."""
        while self._waiting and not self._waiting[0].starts_line:
            self._copy_comment(self._waiting.pop(0))

    # Writing

    def _is_shown(self, token: Token) -> bool:
        is_included = self._sources.at(token.where).inclusion is not None
        return not self.is_hiding and (self._style.expands_includes or not is_included)

    def _space_before(self, token: Token) -> str:
        """With a line end for the start of a file."""
        source = self._sources.at(token.where)
        start = end = token.where - source.start
        while start and source.text[start - 1] in _SPACE:
            start -= 1
        return source.text[start:end] if start else "\n" + source.text[:end]

    def _keep_empty_lines(self, token: Token) -> None:
        if token.starts_line and self._is_break_due and self._is_shown(token):
            self._empty_lines = max(self._empty_lines, self._space_before(token).count("\n") - 1)

    def _write_token(self, token: Token) -> None:
        self._keep_empty_lines(token)
        text = token.value if token.kind.isupper() else token.kind
        if token.kind in ("name", "number", "float", "string"):
            source = self._sources.at(token.where)
            text = source.text[token.where - source.start : token.end - source.start]
        elif token.kind.isupper() and self._style.underlines:
            text = "".join(f"_\b{letter}" for letter in text)
        self._write(text, token)

    def _write(self, text: str, token: Token) -> None:
        if self._is_shown(token):
            if self._is_break_due:
                self._start_line(token, self._indent)
            elif not self._is_glued:
                text = " " + text
            self.lines[-1].text += text
        self._is_glued = False

    def _carry_on_below(self) -> None:
        """Break a list after an item that has a comment, as the source does."""
        if not self._is_break_due and self._is_shown(self.coming):
            self._start_line(self.coming, self._indent + self._style.unit)
            self.glue()

    def _start_line(self, token: Token, indent: int) -> None:
        self.lines += [Line() for _ in range(self._empty_lines)]
        self.lines.append(
            Line(token.where, indent, "", self.margin, self.bar, self._restates_count)
        )
        self._empty_lines, self._is_break_due, self._restates_count = 0, False, False

    def _is_kept(self, comment: Token) -> bool:
        if comment.kind == INCLUDE:
            return self._is_shown(comment) and not self._style.expands_includes
        is_wanted = self._style.keeps_comments or bool(SETTINGS.match(comment.value))
        return is_wanted and self._is_shown(comment)

    def _copy_comment(self, comment: Token) -> None:
        if not self._is_kept(comment):
            return
        text = _tidied(comment.value)
        if comment.starts_line or not self.lines or self.lines[-1].text.startswith("#"):
            self._write_alone(text, comment)
        elif self._is_far(comment) and not SETTINGS.match(text):
            self.lines[-1].far_comments.append(text)
            self._last_far = comment
        else:
            self.lines[-1].text += " " + text
            self._is_glued = False

    def _write_alone(self, text: str, comment: Token) -> None:
        self._is_break_due = True
        self._keep_empty_lines(comment)
        column = len(self._space_before(comment).rpartition("\n")[2].expandtabs())
        self._start_line(comment, indent := self._indent if column else 0)
        self.lines[-1].text, self._is_break_due = _shifted(text, indent - column), True

    def _is_far(self, comment: Token) -> bool:
        """One that keeps to a far comment is far too."""
        gap = self._space_before(comment)
        follows_far = self._last_far is not None and self._last_far.end + len(gap) == comment.where
        return follows_far or len(gap.expandtabs()) > _NEAR


def _tidied(comment: str) -> str:
    """With no tabs or trailing blanks. Nor may it cut lines short, now that they have moved."""
    if settings := SETTINGS.match(comment):
        comment = settings[0].replace("u+", "u-") + comment[settings.end() :]
    return re.sub(r"(?<! ) ++$", "", comment.expandtabs(), flags=re.MULTILINE)


def _shifted(comment: str, columns: int) -> str:
    """With its later lines moved as far as its first, or as far as they can go."""
    if columns > 0:
        return re.sub(r"\n(?=.)", "\n" + " " * columns, comment)
    return re.sub(rf"\n {{0,{-columns}}}", "\n", comment)
