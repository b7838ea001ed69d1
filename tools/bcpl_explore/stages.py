"""Running the real tools on a source. They meet through the files of a scratch folder."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from ...libformats._statement_lines import read_statement_lines
from ...libformats.target import Target
from ...vm.host.processes import Child
from ...vm.host.stops import process_stops
from ..common.installation import tool_command


class Stages(NamedTuple):
    """What the tools made of a source."""

    made: dict[str, bytes]  # by the names that `run_stages` gives; a failed step has none
    messages: str
    has_failed: bool

    @property
    def files_read(self) -> list[str]:
        """The source and its GET files, if it could be compiled."""
        lines = self.made.get("ocode-lines")
        return read_statement_lines(lines, "ocode-lines").files if lines else []


def run_stages(
    source: str, piped: bytes, options: Sequence[str], target: Target, scratch: Path
) -> Stages:
    """Compile a source, which is `piped` if it is "-", to each code, and list those.

    The files are ocode, object and sial; ocode-lines and sial-lines; and the listings, which are
    named after their tools. With 64-bit words there is no assembler.
    """
    (scratch / "input").write_bytes(piped)

    def compiler(code: str, *more: str) -> list[str]:
        return ["bcpl", *options, f"--emit={code}", *more, "--", source]

    compilers = {
        "object": compiler("object", "-g"),
        "ocode": compiler("ocode", "-w", f"--lines={scratch / 'ocode-lines'}"),
        "sial": compiler("sial", "-w", f"--lines={scratch / 'sial-lines'}"),
    }
    first = _side_by_side(compilers, scratch)
    readers = {"procode": "ocode", "hunkdump": "object", "sial_sasm": "sial"}
    readers |= {"sial_386": "sial"} if target.word_bits == 32 else {}
    edition = f"--edition={target.edition}"
    listers = {
        tool: [tool, *([edition] if code == "sial" else []), str(scratch / code)]
        for tool, code in readers.items()
        if first[code].has_succeeded
    }
    runs = first | _side_by_side(listers, scratch)
    names = [name for name, run in runs.items() if run.has_succeeded]
    names += [f"{code}-lines" for code in ("ocode", "sial") if code in names]
    messages = "".join(dict.fromkeys(run.messages for run in runs.values()))
    has_failed = not all(run.has_succeeded for run in runs.values())
    return Stages({name: (scratch / name).read_bytes() for name in names}, messages, has_failed)


class _Run(NamedTuple):
    has_succeeded: bool
    messages: str


def _side_by_side(commands: Mapping[str, Sequence[str]], scratch: Path) -> dict[str, _Run]:
    """Run some tools at once. The output of each goes to the file that has its key for a name."""
    with ExitStack() as stack:
        children = {}
        for name, (tool, *arguments) in commands.items():
            streams = {
                "stdin": stack.enter_context((scratch / "input").open("rb")),
                "stdout": stack.enter_context((scratch / name).open("wb")),
                "stderr": stack.enter_context((scratch / f"{name}.messages").open("wb")),
            }
            child = Child([*tool_command(tool), *arguments], stops=process_stops, **streams)
            children[name] = stack.enter_context(child)
        statuses = {name: child.wait() for name, child in children.items()}
    runs = {}
    for name, status in statuses.items():
        messages = (scratch / f"{name}.messages").read_bytes().decode(errors="replace")
        if status and not messages:
            messages = f"error: {commands[name][0]} stopped with status {status}\n"
        runs[name] = _Run(status == 0, messages)
    return runs
