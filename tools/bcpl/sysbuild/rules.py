"""The plan as rules for make.

One run of the compiler makes everything that comes from one source, and last of all writes that
source's record. The record is what make aims at, since older makes cannot give one recipe several
targets. Beside it lies a rule that lists the files which the compiler read.
"""

from collections.abc import Iterable

from .help_text import HELP_PATHS
from .opcode_headers import opcode_headers
from .plan import OUTPUT_FOLDER, Product

RULES = f"{OUTPUT_FOLDER}/rules.mk"
_HEADERS_RECORD = f"{OUTPUT_FOLDER}/headers.done"


def record_of(source: str) -> str:
    return f"{OUTPUT_FOLDER}/made/{source}.done"


def rules(plan: dict[str, list[Product]]) -> str:
    lines = [f"{_HEADERS_RECORD}: $(call if_missing,{' '.join([*opcode_headers(), *HELP_PATHS])})"]
    for source, outputs in plan.items():
        record, paths = record_of(source), " ".join(output.path for output in outputs)
        lines += [f"RECORDS += {record}", f"{record}: $(call if_missing,{paths})"]
    return "".join(f"{line}\n" for line in lines)


def dependencies(source: str, read: Iterable[str]) -> str:
    """The rule for what a source read. Each file gets an empty one too, in case it goes."""
    files = sorted(set(read) - {source})
    return f"{record_of(source)}: {' '.join(files)}\n" + "".join(f"{file}:\n" for file in files)
