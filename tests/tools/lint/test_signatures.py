"""The table of signatures, and the linter's reading of formats, against sysb/ and the machine."""

import random
from contextlib import chdir, closing
from functools import cache

import pytest
from cintkit.libformats.libhdr import Sys
from cintkit.libformats.target import Target
from cintkit.tools import embed
from cintkit.tools.common.files import read_input
from cintkit.tools.frontend.bcpl.analysis import Options, analyse
from cintkit.tools.frontend.bcpl.lint.formats import parse_format
from cintkit.tools.frontend.bcpl.lint.library_globals import library_names
from cintkit.tools.frontend.bcpl.lint.program import Program, key_of
from cintkit.tools.frontend.bcpl.signatures import Result, names_in, signature
from cintkit.tools.frontend.bcpl.syntax import tree
from cintkit.tools.running.booting import booted, sized
from cintkit.tools.running.hosts import host_for
from cintkit.tools.running.systems import installation_of
from cintkit.vm.engine.machine import Limits
from cintkit.vm.engine.operators.floats import _SERVICES

from tests.support import ROOT, program

OLDER_DIALECTS = Target(2015), Target(system="classic")
CINTSYS = ("sysb/cintsys/blib.b",)
LIBRARIES = {
    Target(): CINTSYS,
    Target(2015): CINTSYS,
    Target(system="cintpos"): ("sysb/cintpos/blib.b", "sysb/cintpos/klib.b"),
}
# Cintcode has instructions for these, and the other machines have them in BCPL.
INSTRUCTIONS = {"sysb/intcode/boot.b": ("changeco", "muldiv"), "sysb/native/runtime.b": ("sys",)}


@cache
def program_of(paths, target):
    with chdir(ROOT):
        return Program([analyse(read_input(each), Options(target)) for each in paths], False)


def definitions(paths, target):
    """The last function in each global, by its number."""
    whole = program_of(paths, target)
    functions = sorted(whole.functions, key=whole.reading_order)
    return {key_of(whole.symbol(each.name)): each for each in functions}


def disagreements(row, function, compares_names=True):
    written = [each.text for each in function.parameters if each.text != "std.callsite"]
    named = [each.strip("[]").removeprefix("FLT ") for each in row.parameters if "..." not in each]
    if row.required > len(written) or (row.most is not None and row.most < len(written)):
        yield f"{row} has not the parameters {written}"
    if row.most is not None and row.most > max(len(written), len(named)):
        yield f"{row} has more parameters than {written}"
    if compares_names and named[: len(written)] != written[: len(named)]:
        yield f"{row} does not name {written}"
    is_routine = isinstance(function, tree.Routine)
    if row.result is not Result.NEVER and is_routine != (row.result is Result.NOTHING):
        yield f"{row} does not give {row.result}"


@pytest.mark.parametrize("target", LIBRARIES, ids=lambda target: target.name)
def test_libhdr(target):
    defined, problems = definitions(LIBRARIES[target], target), []
    built_in = [name for names in INSTRUCTIONS.values() for name in names]
    for number, names in library_names(target).items():
        rows = [row for name in names if (row := signature("libhdr", name)) and row.is_on(target)]
        if bool(rows) != (number in defined) and names[0] not in built_in:
            problems.append(f"{names} must be in both the table and the library, or in neither")
        for row in rows if number in defined else ():
            problems += disagreements(row, defined[number], target.system != "cintpos")
    assert problems == []


def test_every_row_of_libhdr_is_declared():
    declared = {name for names in library_names(Target()).values() for name in names}
    assert set(names_in("libhdr")) <= declared


@pytest.mark.slow
@pytest.mark.parametrize("path", INSTRUCTIONS)
def test_what_cintcode_has_as_instructions(path):
    target = Target(system=path.split("/")[1])
    defined = {each.name.text: each for each in definitions((path,), target).values()}
    for name in INSTRUCTIONS[path]:
        assert list(disagreements(signature("libhdr", name), defined[name])) == []


def test_mc():
    found = definitions(("sysb/mc/mci386.b",), Target())
    defined = {each.name.text: each for key, each in found.items() if isinstance(key, int)}
    rows = [signature("mc", name) for name in names_in("mc")]
    assert {row.name for row in rows} == {name for name in defined if name.startswith("mc")}
    assert [each for row in rows for each in disagreements(row, defined[row.name])] == []


def test_classic():
    """Its library puts each routine in place by a call such as `supply(@STOP, finish)`."""
    whole = program_of((*CINTSYS, "sysb/classic/classic.b"), Target())
    functions = {key_of(whole.symbol(each.name)): each for each in whole.functions}
    supplied = {}
    for call in whole.every(tree.Call):
        match call:
            case tree.Call(_, tree.Name(text="supply"), [tree.Address(_, name), value]):
                symbol = whole.symbol(value)
                if symbol and key_of(symbol) in functions:
                    supplied[name.text] = functions[key_of(symbol)]
    assert set(supplied) == set(names_in("classic"))
    rows = (signature("classic", name) for name in supplied)
    assert [each for row in rows for each in disagreements(row, supplied[row.name], False)] == []


def test_the_floating_operations():
    rows = (signature("flt", name) for name in names_in("flt"))
    counts = {row.name.removeprefix("fl_").upper(): row.required for row in rows}
    assert counts == {name: count for name, (count, _) in _SERVICES.items()}


def test_the_calls_of_sys():
    host, target = host_for([], None), Target(system="cintpos")
    limits, settings = Limits(None, None), sized(target)
    with closing(host), booted(host, limits, "python", installation_of(target), settings) as system:
        for load in list(system.table._loaders.values()):
            load()
        arities = {number: arity for number, (arity, _) in system.table.calls.items()}
    for row in (signature("sys", name) for name in names_in("sys")):
        # A call that the instruction SYS or the library's BCPL serves has no arity of its own.
        if arity := arities.get(Sys[row.name.removeprefix("Sys_")]):
            assert row.required <= arity <= (arity if row.most is None else row.most), row


def test_std():
    paths = tuple(str(path) for path in sorted((ROOT / "sysb/headers/std").glob("*.b")))
    functions = {each.name.text: each for each in program_of(paths, Target()).functions}
    assert set(names_in("std")) == {name for name in functions if not name.startswith("std.")}
    rows = [signature("std", name) for name in names_in("std")]
    assert [each for row in rows for each in disagreements(row, functions[row.name])] == []


def run(body, **options):
    return embed.run(embed.compile(body, **options), instruction_limit=5_000_000, engine="python")


@pytest.mark.slow
@pytest.mark.parametrize("call", ["stop(0)", "longjump(level(), out)", "abort(1)"])
def test_what_is_said_never_to_return(call):
    assert signature("libhdr", call.partition("(")[0]).result in (Result.NEVER, Result.FAULT)
    assert run(program(f'writes("a"); {call}; writes("b"); out:')).stdout == b"a"


@pytest.mark.parametrize(
    "target",
    [Target(), *(pytest.param(each, marks=pytest.mark.slow) for each in OLDER_DIALECTS)],
    ids=lambda target: target.name,
)
def test_formats_use_as_many_arguments_as_the_linter_says(work, target):
    """Each format is followed by an item that prints the number of the next argument."""
    chance = random.Random(1)
    pieces = ["%", "%", "%", "%%", "5", "3.1", ".", "\\", " ", *"nNicxobdzup$+-eq"]
    texts = ["%n" + "".join(chance.choices(pieces, k=7)) + "\\\\ |%n" for _ in range(150)]
    parsed = {text: parse_format(text.encode(), target) for text in texts}
    wanted = {text: each.items[-1].argument for text, each in parsed.items() if each.items}
    calls = [f'writef("{text}*n", 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)' for text in wanted]
    header = "LIBHDR" if target.system == "classic" else "libhdr"
    source = f'GET "{header}"\nLET start() BE {{ {"; ".join(calls)} }}'
    printed = work.run_source(source, flags=["--edition", target.edition]).ok().text
    used = [int(line.rpartition("|")[2]) for line in printed.rstrip("\n").split("\n")]
    assert dict(zip(wanted, used, strict=True)) == wanted
    assert len(wanted) > 100
