"""Assembler statements to a module.

The first pass gives each label its offset and leaves a step for whatever may need a later name;
the second takes those steps. Every use of a label is left to the linker.
"""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ...libformats.errors import InputError
from ...libformats.miami import objects
from ...libformats.miami.architecture import MOST_WORDS, pack_string, pack_words
from ...libformats.miami.instructions import BY_MNEMONIC, PC, Form, Instruction, Operation
from ...libformats.miami.source_map import Line, Routine, SourceMap
from ...libformats.source_names import SourceName
from ...vm.host.facts import host_text
from ..common.files import Input, read_input
from ..frontend.cursor import ParseError, Token
from ..frontend.diagnostics import Diagnostics, did_you_mean
from ..frontend.source import Position, Source
from .assembler_syntax import (
    AssemblerStatement,
    StatementCursor,
    Term,
    WrittenOperand,
    split_statements,
)
from .symbols import LabelAddress, OperandValue, SymbolTable

INCLUDE = ".include"
_MOST_INCLUSIONS = 1000
_WRITING_FORMS = (Form.DESTINATION, Form.REGISTER_DESTINATION)


class Assembled(NamedTuple):
    module: objects.Module
    wants_executable: bool  # it has `.makeexe`


def _statements_of(source: Source, diagnostics: Diagnostics) -> list[AssemblerStatement]:
    statements, end = split_statements(source)
    if end < len(source.text):
        diagnostics.fatal(source.start + end, "unexpected '}'")
    return statements


def assemble_text(file: Input, diagnostics: Diagnostics) -> Assembled:
    return assemble(_statements_of(diagnostics.sources.add(*file), diagnostics), diagnostics)


def assemble(statements: Iterable[AssemblerStatement], diagnostics: Diagnostics) -> Assembled:
    """The module that statements make. Raises `StopError` if they have any error."""
    assembler = _Assembler(diagnostics)
    assembler.read(statements)
    return assembler.finish()


class _Origins:
    """Makes the source map: from `.file`, `.function` and `.line`, or else from the text itself."""

    def __init__(self, diagnostics: Diagnostics) -> None:
        self._sources = diagnostics.sources
        self.map = SourceMap([], [])
        self.file, self.function, self.line = "", "", 0

    def place(self, where: Position) -> tuple[str, int]:
        if self.file:
            return self.file, self.line
        source = self._sources.at(where)
        return source.identity, source.line_number(where)

    def record(self, offset: int, where: Position) -> None:
        (file, line), (routines, lines) = self.place(where), self.map
        if not routines or routines[-1].name != self.function or routines[-1].file is not file:
            routines.append(Routine(offset, self.function, file))
        if not lines or lines[-1].number != line:
            lines.append(Line(offset, line))


class _Assembler:
    def __init__(self, diagnostics: Diagnostics) -> None:
        self._diagnostics = diagnostics
        self._symbols = SymbolTable(diagnostics)
        self._origins = _Origins(diagnostics)
        self._code = bytearray()
        self._later: list[Callable[[], None]] = []
        self._entries: dict[str, int] = {}
        self._exports: dict[str, objects.Export] = {}
        self._imports: list[objects.Wanted] = []
        self._links: list[objects.Wanted] = []
        self._references: list[objects.Reference] = []
        self._alignments: list[objects.Alignment] = []
        self._wants_executable = False
        self._including: list[str] = []
        self._plain_instructions: dict[str, bytes] = {}  # Compiled code repeats a few, often.

    def read(self, statements: Iterable[AssemblerStatement]) -> None:
        for statement in statements:
            if code := self._plain_instructions.get(statement.text):
                self._append(code, statement.where)
                continue
            with suppress(ParseError):
                cursor = StatementCursor(statement, self._diagnostics)
                self._statement(cursor)
                cursor.finish()

    def finish(self) -> Assembled:
        for step in self._later:
            with suppress(ParseError):
                step()
        self._diagnostics.stop_if_any()
        module = objects.Module(
            bytes(self._code),
            bool(self._origins.file),
            self._entry_point(".start", "start"),
            self._entry_point(".prestart", "pre_start"),
            list(self._exports.values()),
            self._imports,
            self._links,
            self._references,
            self._alignments,
            self._origins.map,
        )
        return Assembled(module, self._wants_executable)

    def _entry_point(self, directive: str, name: str) -> int | None:
        """The offset that a directive has named or, failing that, of the exported function."""
        export = self._exports.get(name)
        exported = export.value if export and export.kind is objects.Kind.LABEL else None
        return self._entries.get(directive, exported)

    @property
    def _offset(self) -> int:
        return len(self._code) // 4

    def _statement(self, cursor: StatementCursor) -> None:
        """{ label : } [ name = operand | directive | instruction ]"""
        while cursor.token.kind != "end":
            if cursor.token.kind != "name":
                cursor.expected("an instruction, a directive or a label")
            name = cursor.advance()
            if cursor.accept(":"):
                self._label(name)
            elif cursor.accept("="):
                return self._symbols.define(name, self._symbols.word(cursor.operand()))
            elif name.value in BY_MNEMONIC:
                return self._instruction(BY_MNEMONIC[name.value], name.where, cursor)
            else:
                return self._directive(name, cursor)

    def _label(self, name: Token) -> None:
        self._symbols.define(name, OperandValue(0, label=LabelAddress(objects.OWN, self._offset)))
        if not self._origins.file:
            self._origins.function = name.value

    def _append(self, data: bytes, where: Position) -> None:
        if self._offset + len(data) // 4 > MOST_WORDS:
            self._diagnostics.fatal(where, f"the program has more than {MOST_WORDS} words")
        self._origins.record(self._offset, where)
        self._code += data

    def _fill(self, offset: int, word: int) -> None:
        self._code[4 * offset : 4 * offset + 4] = pack_words([word])

    def _refer(self, offset: int, is_data: bool, label: LabelAddress, addend: int) -> None:
        self._references.append(objects.Reference(offset, is_data, *label, addend))

    def _instruction(self, operation: Operation, where: Position, cursor: StatementCursor) -> None:
        form, main = operation.form, operation.main
        if form not in (Form.NOTHING, Form.VALUE, Form.DESTINATION):
            main = cursor.condition() if form is Form.CONDITION_VALUE else cursor.register()
            if form is not Form.REGISTER or cursor.token.kind != "end":
                cursor.expect(",", "and an operand")
        bare = Instruction(operation.opcode, main=main)
        omitted = form in (Form.NOTHING, Form.REGISTER) and cursor.token.kind == "end"
        offset, operand = (
            self._offset,
            WrittenOperand(where, False, [], "") if omitted else cursor.operand(),
        )
        cursor.finish()
        self._append(bytes(4), where)
        if not operand.is_plain:
            self._later.append(partial(self._encode, offset, bare, form, operand))
            return
        self._encode(offset, bare, form, operand)
        if where == cursor.statement.where:  # It has no label.
            self._plain_instructions[cursor.statement.text] = bytes(self._code[-4:])

    def _encode(self, offset: int, bare: Instruction, form: Form, operand: WrittenOperand) -> None:
        number, register, label = self._symbols.evaluate(operand)
        if register == 0:
            self._symbols.fail(operand.where, "r0 cannot be an operand; 'store r0, r1' copies it")
        if form in _WRITING_FORMS and not operand.indirect and (number or not register):
            self._symbols.fail(operand.where, "a destination is a register, or an address in [ ]")
        if label:
            self._refer(offset, False, label, number)
            register, number = PC, 0
        whole = bare._replace(indirect=operand.indirect, base=register or 0, number=number)
        self._fill(offset, whole.encode())

    def _directive(self, name: Token, cursor: StatementCursor) -> None:
        match name.value:
            case ".data":
                for operand in cursor.separated(cursor.operand):
                    self._later.append(partial(self._datum, self._offset, operand))
                    self._append(bytes(4), name.where)
            case ".space":
                words = self._symbols.count(cursor.operand(), range(MOST_WORDS + 1))
                self._append(bytes(4 * words), name.where)
            case ".string":
                self._append(pack_string(cursor.expect("string").value), name.where)
            case ".align":
                multiple = self._symbols.count(cursor.operand(), range(1, MOST_WORDS + 1))
                self._alignments.append(objects.Alignment(self._offset, multiple))
            case ".include":
                self._include(cursor.expect("string"))
            case ".import":
                self._import(cursor)
            case ".export":
                self._export(cursor)
            case ".link":
                self._links.append(self._wanted(_file_name(cursor.expect("string")), name.where))
            case ".start" | ".prestart":
                self._later.append(partial(self._entry, name.value, cursor.operand()))
            case ".makeexe":
                self._wants_executable = True
            case ".file":
                self._file(cursor)
            case ".function":
                self._origins.function = cursor.previous.value if cursor.accept("name") else ""
            case ".line":
                self._origins.line = self._symbols.count(cursor.operand(), range(2**31))
            case unknown:
                hints = () if unknown[0] == "." else did_you_mean(unknown, BY_MNEMONIC)
                kind = "a directive" if unknown[0] == "." else "an instruction"
                self._symbols.fail(name.where, f"'{unknown}' is not {kind}", *hints)

    def _file(self, cursor: StatementCursor) -> None:
        """.file name [ , digest ]"""
        name = _file_name(cursor.expect("string"))
        digest = cursor.expect("string").value if cursor.accept(",") else b""
        self._origins.file = SourceName(name, digest.decode("latin-1"))

    def _datum(self, offset: int, operand: WrittenOperand) -> None:
        value = self._symbols.word(operand)
        if value.label:
            self._refer(offset, True, value.label, value.number)
        else:
            self._fill(offset, value.number)

    def _entry(self, directive: str, operand: WrittenOperand) -> None:
        self._entries[directive] = self._symbols.own_offset(operand)

    def _wanted(self, name: str, where: Position) -> objects.Wanted:
        return objects.Wanted(name, *self._origins.place(where))

    def _import(self, cursor: StatementCursor) -> None:
        """.import name [ , what it is called here ]"""
        name = cursor.expect("name")
        local = cursor.expect("name") if cursor.accept(",") else name
        self._symbols.define(local, OperandValue(0, label=LabelAddress(len(self._imports) + 1)))
        self._imports.append(self._wanted(name.value, name.where))

    def _export(self, cursor: StatementCursor) -> None:
        """.export name [ , operand ], where an operand in [ ] makes a variable"""
        name = cursor.expect("name")
        itself = WrittenOperand(name.where, False, [Term(1, name)], "")
        meaning = cursor.operand() if cursor.accept(",") else itself
        self._later.append(partial(self._publish, name, meaning))

    def _publish(self, name: Token, meaning: WrittenOperand) -> None:
        number, _, label = self._symbols.word(meaning._replace(indirect=False))
        if label is None and not meaning.indirect:
            export = objects.Export(name.value, objects.Kind.CONSTANT, number)
        elif label and label.symbol == objects.OWN and 0 <= label.offset + number <= self._offset:
            kind = objects.Kind.VARIABLE if meaning.indirect else objects.Kind.LABEL
            export = objects.Export(name.value, kind, label.offset + number)
        else:
            self._symbols.fail(meaning.where, "only a number or a place in this file is exported")
        if self._exports.setdefault(name.value, export) != export:
            self._symbols.fail(name.where, f"'{name.value}' is exported with two meanings")

    def _include(self, name: Token) -> None:
        sources = self._diagnostics.sources
        path = os.path.join(os.path.dirname(sources.at(name.where).name), _file_name(name))
        try:
            data = read_input(os.path.join(os.curdir, path) if path in "-*" else path).data
        except InputError as error:
            self._symbols.fail(name.where, f"{path}: {error.message}")
        if os.path.realpath(path) in self._including or len(sources.all) > _MOST_INCLUSIONS:
            self._diagnostics.fatal(name.where, f"{path} is included again and again")
        self._including.append(os.path.realpath(path))
        source = sources.add(path, data, range(name.where, name.end))
        self.read(_statements_of(source, self._diagnostics))
        self._including.pop()


def _file_name(string: Token) -> str:
    return host_text(string.value.replace(b"\0", b"?"))
