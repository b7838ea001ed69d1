"""The counts of source lines, from a file that `cintsys --profile` or `cintsys --lcov` wrote."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import takewhile
from pathlib import PurePath
from typing import NamedTuple

from ...libformats.debug_table import SourceLine
from ...libformats.errors import InputError, Place
from ...vm.host.facts import host_text
from ..common.files import Input

_Counts = defaultdict[str, Counter[int]]  # by file, and then by line


class Profile(NamedTuple):
    unit: str  # what is counted
    counts: dict[SourceLine, int]


def read_profile(file: Input, sources: Sequence[str]) -> Profile:
    """The counts of these sources. InputError is raised if it has none."""
    lines = host_text(file.data).replace("\r\n", "\n").split("\n")
    if lines[0] == "# callgrind format":
        unit, by_file = "instructions", _callgrind(lines)
    elif lines[0].startswith(("TN:", "SF:")):
        unit, by_file = "runs", _lcov(lines)
    else:
        raise InputError("this is not what cintsys --profile or --lcov writes", Place(file.name))
    counts = {
        SourceLine(source, line): count
        for source in sources
        for line, count in by_file[_counterpart(source, by_file)].items()
        if line
    }
    if not counts:
        advice = "profile the source itself, or an object that was compiled with -g"
        raise InputError(f"it counts no line of {sources[0]}; {advice}", Place(file.name))
    return Profile(unit, counts)


def _callgrind(lines: Iterable[str]) -> _Counts:
    """The cost that follows `calls=` is that of the function called, and is left out."""
    counts: _Counts = defaultdict(Counter)
    file, is_of_a_call = "", False
    for line in lines:
        if line.startswith(("fl=", "fi=")):
            file = line[3:]
        elif (cost := re.fullmatch(r"(\d{1,9}) (\d{1,30})", line)) and not is_of_a_call:
            counts[file][int(cost[1])] += int(cost[2])
        is_of_a_call = line.startswith("calls=")
    return counts


def _lcov(lines: Iterable[str]) -> _Counts:
    counts: _Counts = defaultdict(Counter)
    file = ""
    for line in lines:
        if line.startswith("SF:"):
            file = line[3:]
        elif runs := re.fullmatch(r"DA:(\d{1,9}),(\d{1,30})", line):
            counts[file][int(runs[1])] += int(runs[2])
    return counts


def _counterpart(source: str, profiled: Iterable[str]) -> str:
    """A profile's name for a source, or "". It may have been made in another folder."""
    ours = PurePath(os.path.realpath(source)).parts

    def likeness(name: str) -> int:
        """How many of the last parts of the two paths agree."""
        theirs = PurePath(os.path.realpath(name)).parts
        return sum(takewhile(bool, map(str.__eq__, reversed(ours), reversed(theirs))))

    namesakes = [name for name in profiled if os.path.basename(name) == os.path.basename(source)]
    return max(namesakes, key=likeness, default="")
