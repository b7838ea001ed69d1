"""Every procedure of the file processor, from `do` and from code."""

import pytest
from cintkit.vm.rc4000.fp_calls import FP_OFFSETS

from tests.support.rcdo import BA

SPARE, IN, OUT = "w1.fp.in.300", "w1.fp.in.360", "w1.fp.in.420"
TYPED, FILE = "ab\ncd\n", "xyz"
ECHO = "inchar current outchar current"
FROM_FILE = "x2.text connect current input"

# A call, and what it prints
CASES = [
    (f"{IN} inchar {OUT} outchar", "a"),
    (f"do {ECHO} while w2.ne.25 od", TYPED),
    (f"{IN} inblock inblock current w0.248000 outtext current", "cd\n"),
    (
        f"x0.abcd {OUT} outtext outblock x2.text connect current output closeup current",
        "abcd",
    ),
    ("x0.abcd outtext current outblock current write 200410", "abcd\n200410\n  +0        2\n"),
    (f"w0.16777204 203000.{42 << 12 | 5} outinteger current {OUT} outinteger", "**-12**-12"),
    (f"w2.65 outend current {OUT} outend closeup write 200410", "AAA\n200410\n  +0        3\n"),
    (f"{SPARE} x2.text connect input inchar outchar current", "x"),
    (f"{SPARE} x2.terminal connect output w2.66 outchar terminate zone", "B"),
    (f"{ECHO} stack input {FROM_FILE} {ECHO} unstack input {ECHO}", "axb"),
    (f"{OUT} stack zone x2.new connect output w2.65 outchar unstack zone w2.66 outchar", "B"),
    ("unstack input w2.66 outchar current terminate output terminate input", "B"),
    ("w2.66 outchar current finis message outchar current\ndo write w0", "B"),
    ("break message", "\n***do break 8\n"),
    (f"{OUT} inchar", "\n***do break 6\n"),
    (f"{SPARE} outchar", "\n***do break 6\n"),
    ("w2.66 fp procedure 1258", "B"),
    ("do stack input od", "\n***do no core\n"),
    *((f"wait {each} write w1", f"\nw1 ={0:9}\n") for each in ("ready", "free")),
    *((f"wait {each} input write w1", "\nw1 =   200360\n") for each in ("ready", "free")),
    *((f"wait {each} output write w1", "\nw1 =   200420\n") for each in ("ready", "free")),
    ("parent message write w3", "\nw3 =   203000\n"),
]


@pytest.fixture(autouse=True)
def text_file(do):
    do.catalog.mkdir()
    (do.catalog / "text").write_text(FILE)


def test_every_procedure_has_a_case():
    calls = "".join(f" {call} " for call, _ in CASES)
    assert [name for name in FP_OFFSETS if f" {name} " not in calls] == []


@pytest.mark.parametrize(("call", "printed"), CASES)
def test_procedure(do, call, printed):
    assert do(call, TYPED).text == printed


@pytest.mark.parametrize(("name", "result"), [("absent", 3), ("lp", 4), ("clock", 4), ("1.2", 6)])
def test_what_cannot_be_connected(do, name, result):
    assert do.values(f"x2.{name} connect current input write w0") == [result]


def test_a_long_file_is_copied(do):
    text = "".join(f"line {number}\n" for number in range(300))
    (do.catalog / "text").write_text(text)
    do(f"{FROM_FILE} x2.copy connect current output do {ECHO} while w2.ne.25 od").ok()
    assert (do.catalog / "copy").read_text() == text


def test_code_calls_a_procedure_and_returns_past_its_layout(do):
    code = f"rs.w3 12 al w0 7 jl w3 x2.2 w {48 << 12 | 3} al w0 99 jl.w0.x0 2"
    result = do(f"w1.hn w2.fp.in.x1.64 slang ba {code} end jump ba write w0")
    assert result.ok().text == "007\nw0 =       99\n"


def test_a_name_before_the_call_takes_what_write_prints(do):
    assert do.script(f"notes=do write {BA} end nonsense").text == "\n***do param nonsense\n"
    assert (do.catalog / "notes").read_text() == f"\n{BA}\n  +0        0\n"
    assert do.script("clock=do write w0").text == "\n***do connect 4 clock\n"
