"""The command line of bcpl-explore."""

import gc
from argparse import Namespace
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from ...libformats.errors import InputError, Place
from ...libformats.target import DEFAULT_TARGET, Target
from ...vm.host.streams import STDOUT
from ..common.arguments import CommandLine, chosen_target
from ..common.files import (
    content_if_any,
    input_name,
    is_stream,
    read_input,
    refuse_to_overwrite,
    text_of,
    write_output,
)
from ..common.installation import LIBRARY_FOLDERS
from ..common.main import BAD_INPUT, run_tool, say
from ..common.text import LARGEST_SOURCE, clean_text
from .code import CINTCODE_TITLE, code_panes
from .messages import complaints, message_rows
from .page import page
from .profiles import Profile, read_profile
from .rows import Pane
from .source import source_rows
from .stages import Stages, run_stages

_DESCRIPTION = "Write a web page of a source beside its OCODE, Cintcode, SIAL and assembler."
_EXAMPLES = """\
  bcpl-explore x.b -o x.html
  cintsys --profile x.prof x.b && bcpl-explore --profile x.prof x.b -o x.html"""


def _options(words: list[str]) -> Namespace:
    usage = "bcpl-explore SOURCE [-o FILE] [OPTION...]"
    line = CommandLine("bcpl-explore", usage, _DESCRIPTION, _EXAMPLES)
    line.operand("source", "FROM", required=True, metavar="SOURCE", help="- is standard input")
    line.option("-o", key="TO", dest="output", metavar="FILE", help="default: standard output")
    line.option("--profile", metavar="FILE", help="show the counts of cintsys --profile or --lcov")
    line.switch("-k", "--keep-going", help="if there are errors, write a page that shows them")
    line.source_options()
    line.target_options()
    line.switch("--eqcases", help="ignore case in names and reserved words")
    return line.parse(words)


def _compiler_options(options: Namespace, target: Target) -> list[str]:
    return [
        f"--edition={target.edition}",
        f"--word={target.word_bits}",
        *([f"--system={options.system}"] if options.system else []),
        *(["--eqcases"] if options.eqcases else []),
        *(f"-I={folder}" for folder in options.folders),
        *(f"-D={tags}" for tags in options.tags),
    ]


def _texts(files: Iterable[str], panes: Iterable[Pane]) -> Iterator[tuple[str, str]]:
    """The files that are worth showing: the user's own, and ours if they have code or errors."""
    rows = (row for pane in panes for row in pane.rows if row.explanation or row.kind)
    own = (file for file in files if not file.startswith(LIBRARY_FOLDERS))
    for file in dict.fromkeys([*own, *(row.line.file for row in rows if row.line)]):
        with suppress(InputError):  # The compiler has said what is wrong with it.
            if data := content_if_any(file):
                yield file, clean_text(data, file)


def _profile(path: str, files: list[str], panes: Sequence[Pane]) -> Profile:
    """The profile, with 0 for each line that has code but was never reached."""
    file = read_input(path)
    unit, counts = read_profile(file, files)
    rows = (row for pane in panes if pane.title == CINTCODE_TITLE for row in pane.rows)
    zeros = {row.line: 0 for row in rows if row.line and row.explanation}
    if stray := sorted(counts.keys() - zeros.keys()):
        doubt = f"it counts {stray[0]}, which has no code; has the source changed since?"
        say(f"{Place(file.name)}: warning: {doubt}")
    return Profile(unit, zeros | counts)


def _page(options: Namespace, name: str, text: str, stages: Stages) -> Iterator[str]:
    """The page for the source that has this name and clean text."""
    target = chosen_target(options, DEFAULT_TARGET)
    messages, files = list(message_rows(stages.messages)), stages.files_read
    panes = [*code_panes(stages.made), *([Pane("Messages", "", messages)] if messages else [])]
    texts = {name: text} | {file: each for file, each in _texts(files, panes) if file != name}
    refuse_to_overwrite(options.output, [*texts, *files, options.profile or ""])
    unit, counts = Profile("", {})
    if options.profile and not stages.has_failed:
        unit, counts = _profile(options.profile, list(texts), panes)
    rows = list(source_rows(texts, target.edition, complaints(messages), counts))
    source = Pane("Source", unit and f"with counts of {unit}", rows)
    facts = f"edition {target.edition}, {target.word_bits}-bit words"
    facts += "" if target.word_bits == 32 else ", so no i386 assembler"
    return page(name, facts, [source, *panes], unit)


def _explore(words: list[str]) -> int:
    gc.disable()  # Nearly all that is made is kept to the end.
    options = _options(words)
    target = chosen_target(options, DEFAULT_TARGET)
    data = read_input(options.source, LARGEST_SOURCE).data
    source = "-" if is_stream(options.source) else options.source
    text = clean_text(data, input_name(source))
    with TemporaryDirectory(prefix="bcpl-explore-") as scratch:
        stages = run_stages(source, data, _compiler_options(options, target), target, Path(scratch))
    if stages.messages:
        say(stages.messages.removesuffix("\n"))
    if stages.has_failed and not options.keep_going:
        say("bcpl-explore: no page was written; for one that shows the errors, add -k")
        return BAD_INPUT
    write_output(options.output, text_of(_page(options, input_name(source), text, stages)))
    if not options.output and STDOUT.is_terminal:
        say("bcpl-explore: that was a page for a browser; to keep it, add -o FILE.html")
    return BAD_INPUT if stages.has_failed else 0


def main() -> None:
    run_tool(_explore)


if __name__ == "__main__":
    main()
