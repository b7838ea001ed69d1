"""The grammar of declarations and sections, which is where parsing starts."""

from collections.abc import Iterator

from ...cursor import Token
from ...diagnostics import Remark
from . import tree
from .commands import CommandParser
from .cursor import Cursor
from .dialect import DECLARATIONS

_SECTION_ENDS = (".", "end")


def parse(cursor: Cursor, word_bits: int) -> Iterator[tree.Section]:
    """section { . section }"""
    parser, diagnostics = _DeclarationParser(cursor, word_bits), cursor.diagnostics
    yield parser.section()
    while cursor.token.kind == ".":
        where = cursor.token.where
        if cursor.dialect.modern and diagnostics.sources.at(where).inclusion:
            diagnostics.fatal_unless_lenient(where, "a section cannot end inside a GET file")
        cursor.stream.start_section()
        cursor.advance()
        if cursor.token.kind not in _SECTION_ENDS:
            yield parser.section()


class _DeclarationParser:
    def __init__(self, cursor: Cursor, word_bits: int) -> None:
        self._cursor = cursor
        self._commands = CommandParser(cursor, word_bits, self._declaration)
        self._expressions = self._commands.expressions

    def section(self) -> tree.Section:
        """[ SECTION string ] { NEEDS string } { declaration }"""
        cursor = self._cursor
        first = cursor.token
        cursor.names.clear()
        name = cursor.recovering(self._title) if first.kind == "SECTION" else None
        needs, declarations = [], []
        while cursor.token.kind == "NEEDS":
            needs.append(cursor.recovering(self._title) or b"")
        while cursor.token.kind not in _SECTION_ENDS:
            cursor.misaligned = None
            if not cursor.accept(";") and (found := cursor.recovering(self._outer_declaration)):
                declarations.append(found)
        unparsed = frozenset(cursor.unparsed_names)
        section = tree.Section(first.where, name, tuple(needs), tuple(declarations), unparsed)
        return (
            cursor.empty(section) if cursor.token is first else cursor.since(first.where, section)
        )

    def _title(self) -> bytes:
        """( SECTION | NEEDS ) string { ; }"""
        word = self._cursor.advance()
        title: bytes = self._cursor.expect("string", f"after {word.kind}").value
        while self._cursor.accept(";"):
            pass
        return title

    def _outer_declaration(self) -> tree.Declaration | None:
        cursor, kind = self._cursor, self._cursor.token.kind
        if kind in DECLARATIONS:
            return self._declaration()
        if kind in ("SECTION", "NEEDS"):
            cursor.fail(f"{kind} must come before every declaration and GET of its section")
        if kind != "}":
            cursor.expected("a declaration (LET, MANIFEST, STATIC or GLOBAL)", *self._early_end())
        stray = cursor.advance()
        if cursor.token.kind not in _SECTION_ENDS:
            cursor.complain("this bracket closes nothing", where=stray.where)
        return None

    def _early_end(self) -> tuple[Remark, ...]:
        """A hint, if indented text between functions suggests that the one above lost an opener."""
        previous, token = self._cursor.previous, self._cursor.token
        if previous is token or not self._cursor.diagnostics.sources.indentation(token.where):
            return ()
        return (Remark("the declaration above ends here; is a '{' missing?", previous.where),)

    def _declaration(self) -> tree.Declaration:
        """LET definition { AND definition } | ( MANIFEST | STATIC | GLOBAL ) name-list"""
        cursor = self._cursor
        word = cursor.advance()
        if word.kind != "LET":
            return cursor.since(word.where, self._name_list(word))
        definitions = [self._definition()]
        while cursor.accept("AND"):
            definitions.append(self._definition())
        return cursor.since(word.where, tree.Let(word.where, tuple(definitions)))

    def _name_list(self, word: Token) -> tree.NameList:
        """{ name [ = expression ] [;] ... }, with : in place of = for globals"""
        cursor, entries = self._cursor, []
        separator = ":" if word.kind == "GLOBAL" else "="
        separators = (":", "=") if cursor.dialect.old_style else (separator,)
        cursor.open_bracket()
        while cursor.token.kind != "}":
            if cursor.token.kind in ("name", "FLT"):
                name = cursor.declared_name()
                given = cursor.token.kind in separators and cursor.advance()
                entries.append((name, self._expressions.expression() if given else None))
                cursor.accept(";")
                continue
            cursor.lacks(f"a name or '}}' (an entry is written name {separator} value)")
            if cursor.token.kind in (*DECLARATIONS, *_SECTION_ENDS):
                break
            cursor.advance()
        cursor.close_bracket()
        return tree.NameList(word.where, word.kind, tuple(entries))

    def _definition(self) -> tree.Definition | tree.Variables:
        """function | name = VEC expression | names = expressions"""
        cursor = self._cursor
        names = cursor.separated(cursor.declared_name)
        first = names[0]
        if len(names) == 1 and cursor.token.kind in ("(", ":"):
            return cursor.since(first.start, self._function(first))
        equals = cursor.expect("=", "or '(' after the name")
        if len(names) == 1 and cursor.accept("VEC"):
            bound = self._expressions.expression()
            return cursor.since(first.start, tree.Vector(first.where, first, bound))
        values = self._expressions.values_for(len(names), "name", equals)
        if len(values) == 1:
            return cursor.since(first.start, tree.Variable(first.where, first, values[0]))
        return cursor.since(first.start, tree.Variables(first.where, names, values))

    def _function(self, name: tree.Name) -> tree.Definition:
        """( [ names ] ) ( = expression | BE command ) | match-list"""
        cursor, where = self._cursor, self._cursor.token.where
        if cursor.token.kind == ":" and (cursor.dialect.modern or cursor.diagnostics.is_lenient):
            items = self._commands.match_list(None)
            body = cursor.since(where, tree.Match(name.where, False, None, items))
            form = tree.Function if isinstance(items[0], tree.ValueItem) else tree.Routine
            return form(name.where, name, (), body)
        opener = cursor.expect("(")
        parameters = () if cursor.token.kind == ")" else cursor.separated(cursor.declared_name)
        cursor.close(")", opener)
        if not cursor.accept("BE"):
            if cursor.accept("="):
                return tree.Function(name.where, name, parameters, self._expressions.expression())
            cursor.lacks("'=' or BE after the parameters")
        return tree.Routine(name.where, name, parameters, self._commands.body())
