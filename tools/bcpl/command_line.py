"""The options of `bcpl`, and the manual's keywords for them."""

import argparse
import re

from ...libformats.ocode.statements import LINK_WORDS
from ...libformats.target import Target
from ..common.arguments import CommandLine, chosen_target, count
from ..common.files import content_if_any
from ..common.installation import folders_in, header_variables
from ..frontend.bcpl.analysis import Options, tags_in

_EXAMPLES = """\
Keywords may be written in either case. A file whose name is a keyword is written ./name.

  bcpl hello.b -o hello              compile; then run it with: cintsys hello
  bcpl hello.b to hello t64          the same in the manual's words, for 64-bit words
  bcpl main.b queue.b -o main        compile each source by itself, into one program
  bcpl --emit ocode hello.b | procode"""


def parse(words: list[str], outputs: list[str]) -> argparse.Namespace:
    """The options. After the first source, a bare word that names no file is a wrong keyword."""
    line = _command_line(outputs)
    parsed = line.parse(words)
    for word in parsed.sources[1:]:
        if re.fullmatch(r"\w+", word) and content_if_any(word) is None:
            line.error(f"unexpected argument {word!r}: it is neither a keyword nor a file")
    if parsed.lines and parsed.emit not in ("ocode", "sial"):
        line.error("--lines needs --emit ocode or --emit sial; an object has its lines from -g")
    return parsed


def _command_line(outputs: list[str]) -> CommandLine:
    usage = "bcpl SOURCE... [-o FILE] [OPTION...]"
    line = CommandLine("bcpl", usage, "Compile BCPL.", _EXAMPLES)
    line.operand("sources", "FROM", True, many=True, metavar="SOURCE", help="- is standard input")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: OCODE, to 'ocode'")
    line.option("--emit", choices=outputs, help="what to write, by default to standard output")
    line.option("--from", dest="input", choices=["ocode"], help="start from OCODE, not source")
    line.switch(
        "-g", dest="debug", help="record lines and names, for fault reports and the debugger"
    )
    line.switch("--notes", help="put lines and the names of globals in OCODE, for ocode-llvm")
    line.switch("-w", "--no-warnings", help="give no warnings; bcpl-lint gives many more")
    line.source_options(tags_key="OPT")
    line.option("--depfile", metavar="FILE", help="write the files that were read as a make rule")
    line.option("--lines", metavar="FILE", help="write each OCODE or SIAL statement's source line")
    line.target_options()
    for bits in (32, 64):
        text = f"--word {bits}"
        line.option(key=f"T{bits}", dest="words", action="append_const", const=bits, help=text)
    line.option(key="T16", dest="words", action="append_const", const=32, help=argparse.SUPPRESS)
    line.option(key="HDRS", metavar="NAME", help="the variable that lists the header folders")
    line.switch("--eqcases", key="EQCASES", help="ignore case in names and reserved words")
    line.switch("--gb2312", key="GB2312", help="*# escapes are GB2312 codes")
    line.switch("--utf8", key="UTF8", help="*# escapes are Unicode (the default)")
    line.switch("--bin", key="BIN", help="write the object in binary, not hex")
    line.switch("--oender", key="OENDER", help="compile for a big-endian machine")
    line.switch("--nonames", key="NONAMES", help="leave function names out of the code")
    line.switch("--noselst", key="NOSELST", help="compile fields to shifts and masks")
    line.switch("--tree", key="TREE", help="list the syntax tree")
    line.switch(key="TREE2", dest="tree", help=argparse.SUPPRESS)
    line.switch("--xref", key="XREF", help="list each definition and non-local use")
    line.switch("--gdefs", key="GDEFS", help="list the globals that the program fills")
    line.option("--ver", key="VER", metavar="FILE", help="write those lists and any errors here")
    _accept_others(line)
    return line


def _accept_others(line: CommandLine) -> None:
    """Accept the reference's options that change nothing here."""
    for key in ("D1", "D2", "HARD", "-OC"):
        line.switch(key=key, help=argparse.SUPPRESS)
    for key in ("MAP", "LIST"):
        line.option(key=key, help=argparse.SUPPRESS)
    line.option(key="SIZE", type=count, help=argparse.SUPPRESS)
    line.option(key="SAVESIZE", type=count, choices=[LINK_WORDS], help=argparse.SUPPRESS)


def target_of(parsed: argparse.Namespace, default: Target) -> Target:
    """The target asked for. T32 and T64 win over --word, by which a CLI passes on its own size."""
    target = chosen_target(parsed, default)
    if parsed.words:
        target = target._replace(word_bits=max(parsed.words))
    return target._replace(byte_order="big") if parsed.oender else target


def options_of(parsed: argparse.Namespace, target: Target) -> Options:
    variables = [parsed.hdrs] if parsed.hdrs else header_variables(target)
    return Options(
        target,
        header_folders=[*parsed.folders, *folders_in(*variables)],
        tags=tags_in(parsed.tags),
        fold_case=parsed.eqcases,
        gb2312=parsed.gb2312 and not parsed.utf8,
        no_fields=parsed.noselst,
        describes_names=parsed.debug,
        # INTCODE's back end may refuse a line.
        notes_lines=any((parsed.debug, parsed.notes, parsed.lines, parsed.emit == "intcode")),
    )
