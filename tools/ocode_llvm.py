"""ocode-llvm: OCODE to LLVM's text, or to the code of x86-64 or arm64."""

import os

from ..libformats.errors import InputError, Place
from ..libformats.ocode.statements import Entry, Line
from ..libformats.target import WORD_SIZES
from ..vm.executable import compiler
from ..vm.executable.platforms import PLATFORMS, platform_for
from ..vm.executable.translate.modules import translate
from .common.arguments import CommandLine
from .common.files import read_input_or, refuse_to_overwrite, write_output
from .common.main import run_tool, say
from .common.ocode_input import ocode_in

_BY_SUFFIX = {".o": "object", ".s": "assembler"}
_EXAMPLES = """\
  bcpl --emit ocode hello.b | ocode-llvm
  bcpl --emit ocode --notes hello.b | ocode-llvm -g -o hello.o && natbcpl hello.o -o hello"""


def _command_line() -> CommandLine:
    usage = "ocode-llvm [FILE] [-o FILE] [OPTION...]"
    line = CommandLine("ocode-llvm", usage, "Translate OCODE for x86-64 or arm64.", _EXAMPLES)
    line.operand("file", "FROM", metavar="FILE", help="default: standard input, or else 'ocode'")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    kinds = ["llvm", "assembler", "object"]
    line.option("--emit", choices=kinds, help="default: llvm, unless FILE ends in .s or .o")
    line.option("--cpu", choices=list(PLATFORMS), help="default: this host's")
    line.option("--word", type=int, choices=WORD_SIZES, help="what the OCODE was compiled for")
    line.switch("-g", dest="debug", help="keep the lines that bcpl --notes put in, for backtraces")
    line.switch("--small", help="prefer short code to the fastest")
    return line


def _ocode_llvm(words: list[str]) -> None:
    options = _command_line().parse(words)
    file = read_input_or(options.file, "ocode")
    refuse_to_overwrite(options.output, [file.name])
    target, sections = ocode_in(file)
    if options.word and options.word < target.word_bits:
        raise InputError("this has constants that need --word 64", Place(file.name))
    target = target._replace(word_bits=options.word or target.word_bits)
    text = translate(sections, target, file.name, options.debug, options.small)
    kind = options.emit or _BY_SUFFIX.get(os.path.splitext(options.output or "")[1], "llvm")
    if kind == "llvm":
        write_output(options.output, text.encode())
    else:
        make = compiler.object_file if kind == "object" else compiler.assembler_text
        write_output(options.output, make(text, platform_for(options.cpu)))
    kinds = {type(statement) for section in sections for statement in section}
    if options.debug and Entry in kinds and Line not in kinds:
        say(f"{Place(file.name)}: warning: it has no lines; compile it with bcpl --notes")


def main() -> None:
    run_tool(_ocode_llvm)


if __name__ == "__main__":
    main()
