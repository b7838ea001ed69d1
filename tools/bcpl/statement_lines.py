"""The source line of each statement of OCODE or SIAL, for `bcpl --lines`."""

from collections.abc import Iterator, Sequence

from ...libformats._statement_lines import write_statement_lines
from ...libformats.ocode import statements as oc
from . import sial
from .pipeline import OcodeProgram


def lines_file(kind: str, programs: Sequence[OcodeProgram], names: bool) -> bytes:
    """The file that goes with the programs' code of this kind, which is "ocode" or "sial"."""
    lines: list[oc.Line | None] = []
    for program in programs:
        lines += sial.statement_lines(program, names) if kind == "sial" else _of_ocode(program)
    files = (source.name for program in programs for source in program.sources.all)
    return write_statement_lines(files, lines)


def _of_ocode(program: OcodeProgram) -> Iterator[oc.Line | None]:
    """What stands outside any function has no line, since the front end notes none for it."""
    line, open_functions = None, 0
    for statement in (each for section in program.sections for each in section):
        if isinstance(statement, oc.Line):
            line = statement
        elif op := oc.operator_of(statement):
            open_functions += op is oc.Op.ENTRY
            yield line if open_functions else None
            open_functions -= op is oc.Op.ENDPROC
