"""Queries of dumps, which must agree with `dumpsys`, `dumppos` and `hunkdump`."""

import re
from contextlib import closing

import pytest
from cintkit.libformats.dump.file import read_dump
from cintkit.libformats.libhdr import ROOTNODE
from cintkit.libformats.target import Target
from cintkit.tools.rcdo.dump_store import DumpStore
from cintkit.tools.rcdo.interpreter import Session
from cintkit.tools.rcdo.scanner import Spelling, script_calls
from cintkit.vm.host.captured import CapturedHost
from hypothesis import given
from hypothesis import strategies as st

from tests.support import TARGETS, Result, Workspace, target_flags

SOURCE = """\
GET "libhdr"
GLOBAL { head: ug; ring; motto; half; top; word }
LET node(key, link, value) = VALOF
{ LET v = getvec(2)
  v!0, v!1, v!2 := key, link, value
  RESULTIS v
}
LET divide(x) = 100 / x
LET body(x) = VALOF { cowait(1); RESULTIS 1 + divide(x - 7) }
LET start() = VALOF
{ LET busy, idle = createco(body, 200), createco(body, 100)
  head := node(1, node(2, node(3, 0, 300), 20), start)
  ring := node(0, 0, 0); ring!0 := node(ring, 0, 0)
  motto, top, word := "say *"hi*"*n", 77, -2
  half := HALF
  SENDING
  callco(busy, 7)
  RESULTIS callco(busy, 1)
}
"""
# Under Cintpos, three packets wait for a task that is held.
SENDING = """hold(5)
  FOR i = 1 TO 3 DO
  { LET p = getvec(10)
    clear_words(p, 11)
    p!pkt_link, p!pkt_id, p!pkt_type, p!pkt_arg1 := notinuse, 5, 10 * i, i
    qpkt(p)
  }"""
CINTPOS = [Target(2024, bits, system="cintpos") for bits in (32, 64)]


class Dumped(Workspace):
    def __init__(self, path, target):
        super().__init__(path)
        self.target = target
        source = SOURCE.replace("SENDING", SENDING if target in CINTPOS else "")
        source = source.replace("HALF", "0.1" if target.edition == 2024 else "0")
        flags = [*target_flags(target), "-d", "-m", 100_000, "--stack", 2000]
        self.run_source(source, flags=flags, tool=target.system).refused(70)
        self.dump = read_dump((self / "DUMP.mem").read_bytes(), "DUMP.mem")
        self.report = self.run("dumppos" if target in CINTPOS else "dumpsys").ok().text

    def query(self, script, task=None):
        calls = script_calls(script, "q", Spelling(self.target.word_bits, is_for_dump=True))
        with closing(CapturedHost(None)) as host:
            status = Session(DumpStore(self.dump, "DUMP.mem", host, task, 1000)).run(calls)
            out, err = host.written()
        return Result(status, out, err.decode())

    def lines(self, script, task=None):
        return [line for line in self.query(script, task).ok().text.splitlines() if line]

    def nodes(self, action):
        """For each node of a chain: its address, its fields by name, and its last line."""
        found = []
        for heading, *lines in map(str.splitlines, self._paragraphs(action)):
            fields = dict(re.findall(r"(?m)^ +\+\d+ (\w+) +(.*)", "\n".join(lines)))
            found.append((int(heading.rpartition(".")[2]), fields, lines[-1].strip()))
        return found

    def _paragraphs(self, action):
        return filter(None, self.query(f"write {action}").ok().text.strip().split("\n\n"))


@pytest.fixture(scope="module")
def dumps(tmp_path_factory):
    made = {}

    def dump_of(target):
        if target not in made:
            made[target] = Dumped(tmp_path_factory.mktemp("dump"), target)
        return made[target]

    return dump_of


def name_of(target):
    return f"{target.system}-{target.edition}-{target.word_bits}"


@pytest.fixture(params=[*TARGETS, *CINTPOS], ids=name_of)
def dumped(request, dumps):
    return dumps(request.param)


@pytest.fixture(params=CINTPOS, ids=name_of)
def cintpos(request, dumps):
    return dumps(request.param)


@pytest.fixture
def usual(dumps):
    return dumps(Target(2024, 32))


def test_the_chain_of_coroutines(dumped):
    heading = r"(\d+): (?:Current )?Coroutine +(\S+) +Parent (\S+) +Stack (\S+)"
    stack = "{size}/{0}" if dumped.target.edition == 2015 else "{0}/{size}"
    part = dumped.report.partition("stacks for program task 1")[2] or dumped.report
    part = part.partition("program task 2")[0]
    nodes = dumped.nodes("colist.coroutine.chain")
    found = [
        (str(at), of["fn"], of["parent"], stack.format(last[5:], **of)) for at, of, last in nodes
    ]
    assert len(found) == 4 and sorted(found) == sorted(re.findall(heading, part))


def test_the_chain_of_blocks(dumped):
    blocks = re.findall(r"(?m)^ *\d+: .*\S", dumped.report.partition("Map of free")[2])
    assert len(blocks) > 10 and dumped.lines("write 0.block.chain") == blocks


def calls_in(backtrace):
    return re.findall(r"(?m)^  \w+\(.*", backtrace)


def test_the_chain_of_frames(dumped):
    """A backtrace leaves out the library's frames below the program's."""
    backtrace = dumped.run("dumpsys", "-b").ok().text.partition("task 2")[0].split("task 1")[-1]
    chain = calls_in(dumped.query("write pp.frame.chain").ok().text)
    own = [call for call in chain if not call.endswith("in the library")]
    assert len(own) == 3 and own == [call for call in calls_in(backtrace) if "prog.b" in call]
    assert chain[: len(calls_in(backtrace))] == calls_in(backtrace)


def test_the_chain_of_tasks_and_their_frames(cintpos):
    listing = cintpos.run("dumppos", "-b").ok().text
    tasks = re.findall(r"task (\d+) \((.*)\), priority (\d+): (.*)\n((?: .*\n)*)", listing)
    nodes = cintpos.nodes("root.at.rtn_tcblist.task.chain")
    found = [(of["taskid"], of["namebase"].strip('"'), of["pri"], last) for _, of, last in nodes]
    assert len(found) == len(tasks) == 7
    for (number, name, priority, doing), task in zip(sorted(found), tasks, strict=True):
        assert (number, name, doing) == (task[0], task[1], task[3])
        assert priority == task[2] or priority.isidentifier()  # It may equal a function's address.
    assert sum(priority.isdigit() for _, _, priority, _ in found) >= 5
    for number, *_, lines in tasks:
        chain = calls_in(cintpos.query("write pp.frame.chain", int(number)).ok().text)
        assert chain and chain[: len(calls_in(lines))] == calls_in(lines)


def test_the_chain_of_packets(cintpos):
    nodes = cintpos.nodes("root.at.rtn_tasktab.at.5.at.tcb_wkq.packet.chain")
    assert [(of["type"], of["arg1"]) for _, of, _ in nodes] == [(f"{n}0", n) for n in "123"]
    listed = re.findall(r"packet (?:at )?(\d+)", cintpos.run("dumppos", "-b").text)
    assert [str(at) for at, *_ in nodes] == listed


def test_a_device(cintpos):
    assert cintpos.nodes("root.at.rtn_devtab.at.2.device")[0][1]["devid"] == "-2"


def test_the_rootnode_the_registers_and_a_stream(dumped):
    (at, root, _), (_, registers, _), (_, stream, _) = dumped.nodes(
        "root.rootnode 21.registers cos.stream"
    )
    assert (at, root["memsize"], root["abortcode"]) == (ROOTNODE, "100000", "5")
    assert f"b=100 c={registers['c']} p={registers['p']}(" in dumped.report
    assert (stream["id"], stream["name"][0]) == ("130", '"')


def test_a_list_of_the_programs_own(dumped):
    nodes = dumped.query("write head.value.3.chain.1").ok().text.strip().split("\n\n")
    fields = [" ".join(node.split()[2::2]) for node in nodes]
    assert re.fullmatch(r"1 \d+ start,2 \d+ 20,3 0 300", ",".join(fields))
    summing = "w1.head.at.1 do while w1.ne.0 z0.in.x1.2 w1.x1.1 od write z0"
    assert dumped.lines(summing) == ["z0 =         320"]


def test_a_cyclic_list_ends(dumped):
    first, _, _, _, last = dumped.lines("write ring.chain")
    assert last == f"cycle at {first.removeprefix('ring.')}"


@pytest.mark.parametrize(
    ("name", "narrow", "wide"),
    [
        ("word", "          -2", "          -2"),
        ("hex", " FFFFFFFE", " FFFFFFFFFFFFFFFE"),
        ("octal", " 37777777776", " 1777777777777777777776"),
        ("binary", f" {'1' * 31}.", f" {'1' * 63}."),
        ("bytes", " 254" + " 255" * 3, " 254" + " 255" * 7),
        ("value", "          -2", "          -2"),
    ],
)
def test_a_simple_format(dumps, name, narrow, wide):
    for bits, field in ((32, narrow), (64, wide)):
        assert dumps(Target(2024, bits)).lines(f"z0.@word write z0.{name}") == [f"z0 ={field}"]


@pytest.mark.parametrize("bits", [32, 64])
def test_floats_and_strings(dumps, bits):
    lines = dumps(Target(2024, bits)).lines("z0.half write z0.float motto.string motto.text")
    assert lines[0] == "z0 =         0.1" and lines[2] == '  +0 "say *"hi*"*n"'
    assert lines[4] == '  +0  say "hi'[: 5 + bits // 8]


def test_empty_passes_over_words(usual):
    assert usual.lines("write head.empty.2.value.1")[1:] == ["  +2       start"]


def test_code_is_as_hunkdump_has_it(dumped):
    def without_addresses(lines):
        return [line.partition(":")[2] for line in lines if re.match(r" *\d+:", line)]

    flags = [*target_flags(dumped.target), "--system", dumped.target.system]
    dumped.run("bcpl", "-g", *flags, "prog.b", "-o", "prog").ok()
    listing = re.search(r"\nnode:\n((?:.+\n)*)", dumped.run("hunkdump", "prog").ok().text)[1]
    expected = without_addresses(line for line in listing.splitlines() if " data " not in line)
    assert len(expected) > 5 and without_addresses(dumped.lines("write node.code")) == expected
    assert without_addresses(dumped.lines("write node.code.3")) == expected[:3]
    assert dumped.lines("write pc.code.1")[1].endswith("DIV")


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        *[("root", 100), ("top", 100_000), ("@top", 77), ("ra", 0), ("rb", 100), ("0x1F", 31)],
        *[("g1.eq.start", -1), ("gv.at.ug.eq.head", -1), ("rtn_memsize", 14), ("0xFFFFFFFF", -1)],
        *[("head.at.2.eq.start", -1), ("pc.de.divide.ls.8", -1), ("1.le.31.de.1", 2**31 - 1)],
    ],
)
def test_operands(usual, expression, value):
    assert usual.lines(f"z0.{expression} write z0") == [f"z0 = {value:11}"]


@pytest.mark.parametrize(
    ("script", "text", "status", "reason"),
    [
        *((each, f"param {each}", 1, "can only be read") for each in ("100.1", "x1.2", "y0.1")),
        *(
            (f"{each} 1", f"param {each}", 1, "can only be read")
            for each in ("jump", "wait", "slang")
        ),
        ("get clock", "param get clock", 1, "can only be read"),
        ("write ba", "param ba", 1, "'ba' is no global"),
        ("z0.g99999", "param z0.g99999", 1, "there is no global 99999"),
        ("write top.2", "core addr", 70, "address 100001 is outside"),
        ("do do od", "limit", 70, "the limit"),
    ],
)
def test_a_message_goes_to_standard_error_alone(usual, script, text, status, reason):
    result = usual.query(script)
    assert "***" not in result.text
    assert result.refused(status).startswith(f"***do {text}\nq:1:") and reason in result.err


def test_the_command_changes_no_file(usual):
    before = {path: path.read_bytes() for path in usual.path.iterdir()}
    assert usual.run("rcdo", "--dump", "DUMP.mem", "z0.rb write z0").ok().text.split()[2] == "100"
    assert {path: path.read_bytes() for path in usual.path.iterdir()} == before


def test_a_damaged_dump_or_a_wrong_task_is_refused(usual, dumps, work):
    work.write("cut", (usual / "DUMP.mem").read_bytes()[:5000])
    assert work.run("rcdo", "--dump", "cut", "write 0").refused().startswith("cut")
    for folder, problem in ((usual, "needs a dump of Cintpos"), (dumps(CINTPOS[0]), "no task 9")):
        assert problem in folder.run("rcdo", "--dump", "DUMP.mem", "--task", 9, "exit").refused()


BASES = st.sampled_from("pp pc colist head root gv top 0 0xFFFFFFFF 0x7FFFFFFF".split())
VIEWS = "code frame block coroutine task packet stream device rootnode registers string value"


@given(BASES, st.integers(0, 30), st.sampled_from(VIEWS.split()), st.integers(0, 99), st.data())
def test_any_view_of_any_place_ends_in_good_order(dumps, base, offset, view, count, data):
    dumped = dumps(data.draw(st.sampled_from([TARGETS[0], CINTPOS[1]])))
    ending = data.draw(st.sampled_from(["", ".chain", ".chain.1", f".{count}"]))
    result = dumped.query(f"write {base}.in.{offset}.{view}{ending}")
    assert result.status == 0 or result.err.startswith("***do core addr\n")
