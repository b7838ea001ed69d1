"""Finding the conformance cases. README.md says what the files of a case are."""

import re
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent
FORMATS = FOLDER / "formats"
NEED_FLOATS = ("float_operators", "flt_tag")  # These language cases have no INTCODE.


class Case(NamedTuple):
    source: Path

    def __str__(self):
        """So that `ids=str` names a parametrised test."""
        return self.name

    @property
    def name(self):
        return self.source.stem

    @property
    def heading(self):
        return self.source.read_text("latin-1").partition("\n")[0]

    @property
    def error_line(self):
        """The line of the first error, if this program must be rejected."""
        found = re.match(r"// error at line (\d+)", self.heading)
        return int(found[1]) if found else None

    @property
    def stdin(self):
        return self._beside(".in")

    @property
    def arguments(self):
        return self._beside(".args").decode().strip()

    @property
    def opens_a_window(self):
        """If so, a line on standard error says that there is none."""
        return b"mkscreen" in self.source.read_bytes()

    def expected(self, word_bits=32):
        return (word_bits == 64 and self._beside(".out64")) or self._beside(".out")

    def suits(self, edition):
        return not self.heading.startswith("// editions:") or str(edition) in self.heading

    def _beside(self, suffix):
        path = self.source.with_suffix(suffix)
        return path.read_bytes() if path.exists() else b""


def cases(folder, edition=None):
    """The programs of a folder that have a recorded output, in one edition or in any."""
    found = (Case(out.with_suffix(".b")) for out in sorted((FOLDER / folder).glob("*.out")))
    return [case for case in found if edition is None or case.suits(edition)]


def rejected_cases():
    return [Case(source) for source in sorted((FOLDER / "language/errors").glob("*.b"))]


def samples(suffix):
    """The files of one kind that either edition of the reference wrote, such as ".ocode"."""
    return sorted(FORMATS.glob(f"20??/*{suffix}"))


def sample_id(path):
    return f"{path.parent.name}-{path.name}"


def edition_of(sample):
    return int(sample.parent.name)
