"""Running random programs on every engine, and reporting those on which the engines differ.

    python -m tests.vm.engine.compare 5000 [--first SEED]
    python -m tests.vm.engine.compare 100 --defined [--reference COMMAND]
    python -m tests.vm.engine.compare --show SEED

Odd seeds have 64-bit words. To save processes, one CLI runs a whole batch of programs. Every
third batch of each size runs under an instruction limit, for which native code is different.
"""

import argparse
import os
import random
import re
import shlex
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from cintkit.libformats.target import DEFAULT_TARGET, EDITIONS, Target
from cintkit.vm.engine.native.target import LOG_VARIABLE

from tests.support import EAGER, STITCHED, executable, program, random_programs, run, target_flags
from tests.support.compiling import compiled

SHORT, LONG = 4_000, 50_000_000  # operations; only a long run gets hot in the usual way
BATCH = 100
LOGGED = "(jit|stitch): .*\n"
COUNTED = ("--instruction-limit", str(10**15))
MARK = "<end of program>"


class Way(NamedTuple):
    name: str
    engine: str
    work: int
    env: dict


WAYS = (
    Way("interp", "interp", LONG, {}),
    Way("python", "python", SHORT, {}),
    Way("jit", "jit", LONG, {}),
    Way("stitched", "jit", SHORT, STITCHED),
    Way("eager jit", "jit", SHORT, EAGER),
)


class Outcome(NamedTuple):
    text: str
    finished: bool
    units: int = 0  # how many pieces of native code were made meanwhile


class Comparison:
    """It works in a folder of its own. `caches` is where each way may keep its units apart."""

    def __init__(self, folder, cintsys, reference=(), caches=None):
        self.folder, self.cintsys, self.reference, self.caches = folder, cintsys, reference, caches
        self.flags = ()  # for every run of ours

    def outcomes(self, sources, target):
        """For each of the named sources, its outcome by each way of running it."""
        between = program(f'writes("{MARK}"); deplete(cos)')
        for name, source in {**sources, "between": between}.items():
            (self.folder / name).write_bytes(compiled(source, target))
        found = {way.name: self._batch(list(sources), target, way) for way in WAYS}
        outcomes = {name: {way: found[way][name] for way in found} for name in sources}
        for name, source in sources.items() if self.reference else ():
            outcomes[name] |= self._with_reference(name, source, target)
        return outcomes

    def _batch(self, names, target, way):
        """A fault ends the CLI, so another is started for the programs that are left."""
        found = {}
        while left := names[len(found) :]:
            *whole, rest = self._cli(left, target, way).split(MARK)
            texts = [(text, True) for text in whole] + [(rest, False)]
            for name, (text, finished) in zip(left, texts, strict=False):
                kind = "stitch: " if way.env == STITCHED else "jit: "
                found[name] = Outcome(re.sub(LOGGED, "", text), finished, text.count(kind))
        return found

    def _cli(self, names, target, way):
        """Standard output and error, in the order in which they were written."""
        seconds = 20 + 2 * len(names)
        flags = [*target_flags(target), "--engine", way.engine, "--time-limit", str(seconds), "-q"]
        cache = {"XDG_CACHE_HOME": str(self.caches / way.name)} if self.caches else {}
        return run(
            "/bin/sh",
            *("-c", 'exec "$0" "$@" 2>&1', self.cintsys, *self.flags, *flags),
            cwd=self.folder,
            stdin="".join(f"{name} {way.work}\nbetween\n" for name in names),
            env=way.env | cache | {LOG_VARIABLE: "1"},
            seconds=2 * seconds,
        ).text

    def _with_reference(self, name, source, target):
        (self.folder / "theirs.b").write_text(source)
        self._on_reference("bcpl theirs.b to theirs")
        return {
            "the reference": self._on_reference(name),
            "the reference, by its compiler": self._on_reference("theirs"),
            "interp, by the reference's compiler": self._batch(["theirs"], target, WAYS[0])[
                "theirs"
            ],
        }

    def _on_reference(self, line):
        """Its CLI prints more than the program does."""
        tool, *flags = self.reference
        text = run(shutil.which(tool), *flags, "-c", line, cwd=self.folder).text.replace("\r", "")
        return Outcome("".join(re.findall(r"\bf\d+ -?\d+\n", text)), True)


def agree(outcomes):
    """Whether all ways finished and printed the same, as far as the short ones went."""
    printed = {way: outcome.text.split() for way, outcome in outcomes.items()}
    short = {way.name for way in WAYS if way.work == SHORT}
    whole, start = printed["interp"], printed["interp"][: len(printed["python"])]
    is_right = (words == (start if way in short else whole) for way, words in printed.items())
    return bool(start) and all(is_right) and all(each.finished for each in outcomes.values())


def _options():
    parser = argparse.ArgumentParser(description="Compare engines on random BCPL programs.")
    add = parser.add_argument
    add("count", type=int, nargs="?", default=10)
    add("--first", type=int, default=0, help="the first seed")
    add("--show", type=int, metavar="SEED", help="only print this program")
    add("--word", type=int, choices=(32, 64), help="one word size for every seed")
    add("--edition", type=int, choices=EDITIONS, default=DEFAULT_TARGET.edition)
    add("--cintsys", default=executable("cintsys"), help="the one to test")
    add("--defined", action="store_true", help="larger programs, without stray pointers or NaNs")
    add("--without", default="", help="with --defined: any of coroutines,floats,modern")
    add("--budget", type=int, default=100_000, help="with --defined: the operations of each")
    add("--reference", default="", help="with --defined: the command that starts its cintsys")
    return parser.parse_args()


def _source(seed, options):
    if not options.defined:
        return random_programs.stray_program(seed)
    features = random_programs.FEATURES - set(options.without.split(","))
    return random_programs.program(seed, features, options.budget)


def _batches(options):
    """Each is a target and some seeds."""
    seeds = range(options.first, options.first + options.count)
    for start in range(0, len(seeds), 2 * BATCH):
        for parity, bits in enumerate((32, 64)):
            if chosen := [seed for seed in seeds[start : start + 2 * BATCH] if seed % 2 == parity]:
                yield Target(options.edition, options.word or bits), chosen


def main():
    options = _options()
    if options.show is not None:
        print(_source(options.show, options), end="")
        return 0
    if hasattr(os, "sched_setaffinity"):  # With one core, a program waits for its units.
        os.sched_setaffinity(0, [random.choice(list(os.sched_getaffinity(0)))])
    count, differing, translated = 0, 0, Counter()
    with tempfile.TemporaryDirectory() as folder:
        reference = shlex.split(options.reference)
        comparison = Comparison(Path(folder), options.cintsys, reference, Path(folder, "caches"))
        for target, seeds in _batches(options):
            comparison.flags = COUNTED if seeds[0] // (2 * BATCH) % 3 == 2 else ()
            sources = {f"seed{seed}": _source(seed, options) for seed in seeds}
            for name, outcomes in comparison.outcomes(sources, target).items():
                translated.update(way for way, outcome in outcomes.items() if outcome.units)
                if not agree(outcomes):
                    differing += 1
                    print(name, *(f"  {way}: {o.text!r}" for way, o in outcomes.items()), sep="\n")
            count += len(seeds)
            print(
                f"{count} programs, {differing} differ; translated: {dict(translated)}", flush=True
            )
    return int(differing > 0)


if __name__ == "__main__":
    sys.exit(main())
