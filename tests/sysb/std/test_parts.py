"""Each routine of std/: on every target, against Python's own, misused, and in the docs."""

import re
from bisect import bisect_left
from pathlib import Path

import pytest
from cintkit.libformats.target import Target
from cintkit.tools import embed
from hypothesis import given
from hypothesis import strategies as st

from tests.project.test_docs import blocks
from tests.support import ROOT, program
from tests.support.compiling import compiled, complaint
from tests.support.native import ARM, ARM_WIDE, I386, X86, X86_WIDE, on_kinds
from tests.support.workspace import TARGETS, target_flags

EVERYTHING = Path(__file__).parent / "checks/everything.b"
PARTS = ["vector", "text", "map", "sort", "unix", "test"]
GET_ALL = "\n".join(f'GET "std/{part}"' for part in PARTS)
VALUE = {"STD_VALUE": "x=y"}


def routines(part):
    source = (ROOT / f"sysb/headers/std/{part}.b").read_text()
    return re.findall(r"(?m)^LET (\w+)\(", source)


def assert_all_pass(result):
    assert (result.ok().err, re.sub(r"^\d{3}", "N", result.text)) == ("", "N checks, 0 failed\n")


@pytest.mark.parametrize("target", [*TARGETS, Target(system="cintpos")], ids=lambda t: t.name)
def test_on_cintcode(work, target):
    assert_all_pass(work.run(target.system, *target_flags(target), EVERYTHING, "a b", env=VALUE))


@pytest.mark.parametrize("edition", [2024, 2015])
@on_kinds(I386, X86, slow=[X86_WIDE, ARM, ARM_WIDE])
def test_natively(native, edition):
    assert_all_pass(native.run(EVERYTHING.read_text(), "a b", edition=edition, env=VALUE))


@pytest.mark.parametrize("form", ["ocode", "intcode"])
def test_on_the_other_machines(work, form):
    work.run("bcpl", "--emit", form, EVERYTHING, "-o", "code").ok()
    assert_all_pass(work.run("interp", "code", "--args", '"a b"', env=VALUE))


@pytest.mark.parametrize("part", PARTS)
def test_a_part_stands_alone_in_any_case_and_sets_no_global(work, part):
    source = f'get "std/{part}"\nget "std/{part}"\nget "libhdr"\nlet START() be WriteN(1)'
    assert work.run("cintsys", work.write("prog", compiled(source))).ok().text == "1"
    listing = work.run("hunkdump", "prog").ok().text
    assert re.findall(r"(?m) G(\d+)$", listing) == ["1"]


@pytest.mark.parametrize("part", PARTS)
def test_a_routine_that_is_used_without_its_part_names_it(part):
    for name in routines(part):
        assert f'note: it is defined by GET "std/{part}"' in complaint(program(f"{name}()"))


def test_modules_that_are_compiled_apart_share_their_values(work):
    header = 'GET "std/map"\nGLOBAL { fill: ug }\n'
    other = header + 'LET fill(m) BE map_put(m, "k", text_copy("v"))'
    main = header + 'LET start() BE { LET m = map_bytext(); fill(m); text_write(map_get(m, "k")) }'
    assert work.run_source(f"{other}\n.\n{main}").ok().text == "v"


MISUSES = {
    "vector_get(v, 1)": "vector_get was given the index 1, but the size is 1",
    "vector_set(v, -1, 0)": "vector_set was given the index -1, but the size is 1",
    "vector_pop(v); vector_pop(v)": "vector_pop was given an empty vector",
    "vector_free(v); vector_size(v)": "vector_size was given something that is not a vector",
    "vector_push(getvec(9), 0)": "vector_push was given something that is not a vector",
    'text_addchar("ab", 1)': "text_addchar was given something that is not a text",
    "text_add(v, t)": "text_add was given something that is not a text",
    "text_free(t); text_free(t)": "text_free was given something that is not a text",
    'text_at("ab", 3)': "text_at was given the place 3, but the length is 2",
    'text_addf(t, "%256i", 1); text_string(t)': "text_string was given 256 bytes",
    "map_get(0, 1)": "map_get was given something that is not a map",
    "vector_push(v, 1) REPEAT": "out of store",
    "text_add(t, \"abc\") REPEAT": "out of store",
    "t := map_bynumber(); FOR i = 0 TO maxint DO map_put(t, i, i)": "out of store",
    "sort(v, 2, sort_bynumber)": "sort was given the count 2, but the size is 1",
    "sort(vector_items(v), 10000000, sort_bynumber)": "out of store",
}  # fmt: skip


@pytest.fixture(scope="module")
def misuser():
    cases = "\n".join(f"CASE {n}: {misuse}; ENDCASE" for n, misuse in enumerate(MISUSES))
    body = "LET v, t = vector_new(), text_new()\nvector_push(v, 0)\n"
    return embed.compile(program(f"{body}SWITCHON readn() INTO {{ {cases} }}", GET_ALL))


@pytest.mark.parametrize(("number", "message"), list(enumerate(MISUSES.values())))
def test_a_misuse_is_a_fault_that_says_why(misuser, number, message):
    result = embed.run(misuser, args=[number], memory=200_000, time_limit=30)
    assert result.status == 70
    assert message in result.stderr.decode().splitlines()[0]


def test_such_a_fault_is_placed_in_the_callers_source(work):
    source = 'GET "std/vector"\nLET start() BE vector_pop(vector_new())'
    assert work.run_source(source).refused(70).startswith("prog.b:2: fault: vector_pop was given")


def test_running_out_of_store_names_the_option(work, native):
    source = program("LET v = vector_new(); vector_push(v, 1) REPEAT", 'GET "std/vector"')
    assert "give more with -m WORDS" in work.run_source(source).refused(70)
    assert "give more with natbcpl --memory WORDS" in native.run(source).refused(70)


@pytest.mark.slow
def test_the_default_memory_holds_half_a_million_keys(work):
    body = """LET m, key = map_bytext(), text_new()
      FOR i = 1 TO 500_000 DO { text_clear(key); text_addf(key, "%15i", i); map_put(m, key, i) }
      writen(vector_size(map_entries(m)))"""
    assert work.run_source(program(body, GET_ALL)).ok().text == "500000"


def test_a_removed_key_gives_its_store_back(work):
    body = """LET m, key = map_bytext(), text_new()
      FOR i = 1 TO 30_000 DO
      { text_clear(key); text_addf(key, i & 1 -> "%n", "%40i", i)
        map_put(m, key, i); map_remove(m, key)
      }
      writen(map_size(m))"""
    assert work.run_source(program(body, GET_ALL), flags=["-m", "100k"]).ok().text == "0"


def test_failed_checks_name_their_lines_and_values(work):
    checks = 'check(FALSE)\ncheck_equal(1, 2)\ncheck_text("*t*x01**%n", "*"")\ncheck_finish()'
    result = work.run_source(f'GET "std/test"\nLET start() BE {{ {checks} }}')
    assert result.refused().splitlines() == [
        "prog.b:2: check failed",
        "prog.b:3: check failed: got 1, expected 2",
        'prog.b:4: check failed: got "*t*x01**%n", expected "*""',
    ]
    assert result.text == "3 checks, 3 failed\n"


def test_a_program_with_no_checks_fails(work):
    result = work.run_source('GET "std/test"\nLET start() BE check_finish()')
    assert (result.status, result.text) == (1, "0 checks, 0 failed\n")


@pytest.fixture(scope="module", params=[32, 64])
def obeyer(request):
    """Obeys lines such as `+key` on a map by text, and then lists it."""
    body = """LET m, line, number, entries = map_bytext(), text_new(), 0, 0
      WHILE text_readline(line) DO
      { LET key = text_slice(line, 2, maxint)
        number := number + 1
        SWITCHON text_at(line, 1) INTO
        { CASE '+': map_put(m, key, number); ENDCASE
          CASE '-': writef("%n*n", map_remove(m, key)); ENDCASE
          CASE '?': writef("%n*n", map_get(m, key))
        }
        text_free(key)
      }
      entries := map_entries(m)
      FOR i = 0 TO map_size(m) - 1 DO { text_write(vector_get(entries, i)!Entry_key); newline() }"""
    return embed.compile(program(body, GET_ALL), word=request.param)


# Each is near a length at which a key is kept, or hashed, in another way.
STEMS = st.sampled_from(["x" * length for length in (0, 6, 14, 254)])
KEYS = st.builds(str.__add__, STEMS, st.text("a\0", max_size=3))


@given(st.lists(st.tuples(st.sampled_from("++-?"), KEYS), min_size=20, max_size=80))
def test_a_map_behaves_as_a_dict(obeyer, steps):
    model, expected = {}, []
    for number, (action, key) in enumerate(steps, 1):
        if action == "+":
            model[key] = number
        else:
            expected.append(model.get(key, 0) if action == "?" else -bool(model.pop(key, 0)))
    script = "".join(f"{action}{key}\n" for action, key in steps)
    printed = embed.run(obeyer, stdin=script.encode(), time_limit=30).stdout.decode()
    assert printed.split("\n")[:-1] == [*map(str, expected), *model]


@pytest.fixture(scope="module")
def sorter():
    body = """LET v, key = vector_new(), readn()
      FOR i = 1 TO readn() DO vector_push(v, readn())
      sort(v, vector_size(v), bytens)
      FOR i = 0 TO vector_size(v) - 1 DO writef("%n ", vector_get(v, i))
      key := sort_search(v, vector_size(v), key, bytens)
      writef("%n %n", key, result2)"""
    return embed.compile(program(body, f"{GET_ALL}\nLET bytens(a, b) = a / 10 - b / 10"))


@given(st.lists(st.integers(0, 200), max_size=70), st.integers(0, 200))
def test_sorting_and_searching_agree_with_python(sorter, items, key):
    ordered = sorted(items, key=lambda n: n // 10)
    tens = [n // 10 for n in ordered]
    place = bisect_left(tens, key // 10)
    printed = embed.run(sorter, args=[key, len(items), *items], time_limit=30).stdout
    assert [*map(int, printed.split())] == [*ordered, place if key // 10 in tens else -1, place]


@pytest.mark.parametrize("part", PARTS)
def test_each_routine_is_checked_here_and_shown_in_the_docs(work, part):
    page = (ROOT / "docs/std.md").read_text()
    section = re.search(rf"(?ms)^## std/{part}$(.*?)^## ", page)[1]
    example, output = re.search(r"(?s)```bcpl\n(.*?)```\n\n```text\n(.*?)```", section).groups()
    assert sorted(re.findall(r"(?m)^\| `(\w+)\(", section)) == sorted(routines(part))
    for name in routines(part):
        assert f"{name}(" in example
        assert re.search(rf"\b{name}\b", EVERYTHING.read_text())
    work.write("halves.b", example)
    command = "GREETING=Hello cintsys halves.b" + ' Ann "Bob Smith"' * (part == "unix")
    assert work.shell(f"echo 'pears,3,ripe and  green' | {command} 2>&1").text == output


def test_the_docs_show_the_filter_as_it_is():
    source = (ROOT / "com/wordfreq.b").read_text()
    assert blocks("docs/std.md", "bcpl")[-1] == source
    assert len(source.splitlines()) < 40


def test_a_call_site_is_filled_in_only_where_it_is_left_out(work):
    show = 'LET show(a, b, std.callsite) BE writef("%n %n %s*n", a, b, std.callsite)'
    printed = work.run_source(program('show(1)\nshow(1, 2)\nshow(1, 2, "mine")', show)).ok().text
    assert printed == "1 0 prog.b:4\n1 2 prog.b:5\n1 2 mine\n"
