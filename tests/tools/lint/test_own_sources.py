"""Our own BCPL is clean, on each target for which it is built."""

from contextlib import chdir
from glob import glob

import pytest
from cintkit.libformats.target import EDITIONS, Target
from cintkit.tools.bcpl.sysbuild.plan import plan

from tests.support import ROOT, run, target_flags

pytestmark = pytest.mark.slow

# Every task of Cintpos is linked with these two.
KERNEL = ["sysb/cintpos/blib.b", "sysb/cintpos/klib.b"]
LIBRARY = ["--disable", "replaces-library"]  # It is what they are for.
BENCHMARKS = {"wide": Target(word_bits=64), "packets": Target(system="cintpos")}


def paths(*patterns):
    return sorted(path for pattern in patterns for path in glob(pattern, root_dir=ROOT))


def sources_by_target():
    found = {}
    with chdir(ROOT):
        for source, products in plan().items():
            for product in products:
                found.setdefault(product.target, set()).add(source)
    return found


def check_clean(target, *arguments):
    flags = *target_flags(target), "--system", target.system
    result = run("bcpl-lint", *flags, *arguments, cwd=ROOT)
    assert (result.text, result.err, result.status) == ("", "", 0)


BUILT = sources_by_target()


@pytest.mark.parametrize("target", BUILT, ids=lambda target: target.name)
def test_what_make_builds(target):
    commands = sorted(each for each in BUILT[target] if each.startswith("com/"))
    tasks = sorted(each for each in BUILT[target] if each.startswith("sysb/cintpos/"))
    check_clean(target, "--each", *LIBRARY, *sorted(BUILT[target] - {*commands, *tasks}))
    if commands:
        check_clean(target, "--each", *commands)
    for task in tasks:
        check_clean(target, *LIBRARY, *KERNEL, task)


@pytest.mark.parametrize("edition", EDITIONS)
def test_what_programs_take_in(work, edition):
    """The linter passes over our own files when they come by GET, so it is given copies."""
    work.shell(f"cp -r {ROOT}/sysb/headers/std {ROOT}/sysb/optional/* .").ok()
    parts = (each.removeprefix("sysb/headers/") for each in paths("sysb/headers/std/*.b"))
    sources = {f"std{at}.b": f'GET "libhdr" GET "{part}"' for at, part in enumerate(parts)}
    head = 'GET "libhdr" MANIFEST { ArithGlobs = 350; numupb = 20 }'
    for name in "sdl", "graphics", "arith", "ext", "gl":
        sources[f"with{name}.b"] = f'{head} GET "{name}.h" GET "{name}.b"'
    names = [work.write(name, text) for name, text in sources.items()]
    result = work.run("bcpl-lint", "--each", "--edition", edition, "-I", edition, *names)
    assert (result.text, result.status) == ("", 0)


def test_the_benchmarks():
    usual = paths("tests/bench/programs/*.b", "tests/bench/programs/media/*.b")
    for name, target in BENCHMARKS.items():
        usual.remove(path := f"tests/bench/programs/{name}.b")
        check_clean(target, path)
    check_clean(Target(), "--each", *usual)
