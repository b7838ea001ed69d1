"""Every procedure of the monitor: its effect, and its refusals."""

import pytest
from cintkit.vm.rc4000.monitor.calls import MONITOR_NUMBERS

from tests.support.rcdo import BA, words

USER, CHILD, AREA, TERMINAL, BUFFER = 3188, 3280, 2004, 1204, 4000
USER_BIT, CHILD_BIT, S_BIT = 1 << 21, 1 << 20, 1 << 22
READ, WRITE = 3 << 12, 5 << 12

KID = f"x3.kid x1.{BA}.{BA + 100} create internal process"
STARTED = f"{KID} start internal process"
ENTRY = "x3.data x1.2.0.0.0.0.7.0.0.0.0 create entry"
OPENED = f"{ENTRY} create area process"
TO_SELF = f"x3.user x1.{WRITE}.{BA}.{BA + 2} send message"
TAKEN = f"{TO_SELF} w1.{BA + 50} wait message"
HEAD = "w1.ba lookup head and tail"


def exchange(receiver, *message):
    """Send a message, and show the result and the first three words of the answer."""
    return f"x3.{receiver} x1.{words(*message)} send message wait answer write w0 x1.6 end"


# A call, and the numbers that it prints
EFFECTS = [
    (f"w0.16777215 w3.ba set interrupt write {USER + 34}.4", [-1 << 21, BA]),
    ("x3.terminal process description write w0", [TERMINAL]),
    ("x3.lp initialize process write w0 1316", [0, USER_BIT]),
    (f"x3.terminal initialize process write w0 {TERMINAL + 12}", [0, 0]),
    ("x3.lp reserve process write w0 1316 end release process write 1316", [0, USER_BIT, 0]),
    (f"{KID} w1.3 include user write w0 1318", [0, S_BIT | USER_BIT | CHILD_BIT]),
    (f"{KID} w1.3 include user exclude user write w0 1318", [0, S_BIT | USER_BIT]),
    ("x3.clock x1.0.3 send message write w2 x3.empty.8.word.2", [BUFFER, 300]),
    ("x3.user x1.0 do send message while w2.ne.0 z0.in.1 od write z0", [16]),
    (f"{exchange('clock', 2, 0, 15)} get clock write w0 w1", [1, 0, 0, 0, 0, 15]),
    (exchange("clock", 0, -1, 0), [3, 0, -1, 0]),
    (exchange("s", 0, 0, 0), [2, 0, 0, 0]),
    (exchange("nobody", 0, 0, 0), [5, 0, 0, 0]),
    (exchange("terminal", WRITE, 0, 2), [3, WRITE, 0, 2]),
    (exchange("lp", WRITE, BA, BA), [2, WRITE, BA, BA]),
    (f"{OPENED} {exchange('data', WRITE, BA, BA + 510, 0)}", [2, WRITE, BA, BA + 510]),
    (f"{OPENED} {exchange('data', READ, BA, BA + 2000, 1)}", [1, 0, 512, 768]),
    (f"{OPENED} {exchange('data', READ, BA, BA + 510, 2)}", [1, 1 << 18, 0, 0]),
    (f"{TAKEN} write w0 w2 x1 {BUFFER + 4}", [USER, BUFFER, WRITE, -USER]),
    (f"{TAKEN} w0.4 y1.9 send answer w1.ba wait answer write w0 ba {BUFFER + 6}", [4, 9, 0]),
    (
        f"{TO_SELF} x3.s send message w2.0 wait event write w0 w2 end wait event write w0",
        [0, BUFFER, 1],
    ),
    (f"{TO_SELF} get event write {BUFFER + 4} {USER + 14}", [-USER, USER + 14]),
    (f"x3.s x1.0 send message get event write {BUFFER + 6}", [0]),
    ("w0.1 w1.2 set clock wait 1 get clock write w0 w1", [1, 10002]),
    (f"{ENTRY} w1.ba look up entry write w0 ba.2.empty.8.word.2", [0, 2, 7]),
    (f"{ENTRY} x1.5 change entry w1.ba look up entry write ba", [5]),
    (f"{OPENED} x1.new rename entry x3.new process description write w0", [AREA]),
    (f"{OPENED} remove entry process description write w0 end {HEAD} write w0", [0, 3]),
    (f"{ENTRY} w1.3 permanent entry {HEAD} write ba", [3]),
    (f"{ENTRY} w1.2 x2.disc permanent entry in auxiliary catalog {HEAD} write ba", [2]),
    (f"{ENTRY} w0.4 w1.5 set entry base {HEAD} write ba.6", [0, 4, 5]),
    (f"x3.0 w0.6 w1.7 set catalog base {ENTRY} {HEAD} write ba.6", [0, 6, 7]),
    (f"{OPENED} write w0 {AREA} {AREA + 10}.10", [0, 4, 1104, 0, USER_BIT, 0, 2]),
    ("x3.link x1.16777215 create entry create entry lock process write w0 2004", [0, 4]),
    ("x3.tty w1.2 create peripheral process process description write w0", [TERMINAL]),
    (f"{KID} write w0 {CHILD + 10}.4 {CHILD + 48}.4", [0, 184, CHILD_BIT, BA, USER]),
    (f"{STARTED} write w0 {CHILD + 10}", [0, 72]),
    (
        f"{STARTED} stop internal process wait answer write w0 {CHILD + 10}",
        [1, 184],
    ),
    (f"{KID} x1.1.2.3.4.5.ba modify internal process write {CHILD + 38}.12", [1, 2, 3, 4, 5, BA]),
    (f"{KID} send message remove process wait answer write w0 {CHILD + 2}", [5, 0]),
    (f"{KID} x2.disc set backing storage claims write w0", [0]),
    (
        f"{BA}.8.9 {TAKEN} w1.{BA + 80} w3.{BA + 90} copy write w0 w1 w3 {BA + 80}.4",
        [0, 4, 6, 8, 9],
    ),
    ("x3.post create pseudo process x1.0 send message w2.0 wait event write w2 2004", [BUFFER, 64]),
    (f"x3.user x1.0 send message regret message write {BUFFER + 4}.4", [0, 0]),
    ("x3.wrk000001 x1.0 create entry generate name write x3.6", [0x77726B, 0x303030, 0x303032]),
    ("x3.terminal monitor procedure 4 write w0", [TERMINAL]),
    ("x3.link x1.16777215.lp create entry wait link write 1316", [USER_BIT]),
]
# A call, and the w0 that it leaves
REFUSALS = [
    ("x3.nobody process description", 0),
    ("x3.nobody initialize process", 3),
    ("x3.disc reserve process", 2),
    ("x3.clock reserve process", 2),
    ("x3.s reserve process", 2),
    ("x3.s w1.3 include user", 3),
    (f"{KID} w1.4 include user", 4),
    (f"{KID} w1.1 exclude user", 2),
    ("x3.lp x1.0 create entry", 3),
    ("x3.1.2.3.4 x1.0 create entry", 6),
    ("x3.big x1.10001 create entry", 4),
    (f"{ENTRY} x1.16777215 change entry", 6),
    (f"{ENTRY} x1.terminal rename entry", 3),
    (f"{ENTRY} w1.4 permanent entry", 4),
    (f"{ENTRY} w1.2 x2.drum permanent entry in auxiliary catalog", 2),
    (f"{ENTRY} w0.5 w1.4 set entry base", 4),
    ("x3.link x1.16777215 create entry create area process", 4),
    ("do x3.0 create pseudo process while w0.eq.0 od", 1),
    (f"x3.kid x1.{BA}.{BA} create internal process", 1),
    (f"{STARTED} start internal process", 2),
    (f"{STARTED} remove process", 2),
    (f"{KID} x1.0.0.0.0.0.0 modify internal process", 2),
    ("x3.s remove process", 3),
    ("x3.user x1.0 send message wait message w1.ba w3.ba copy", 3),
    *((name, 1) for name in ("create backing storage", "insert entry", "remove backing storage")),
]
# A call, and its message
BREAKS = [
    *((f"{name} backing store", "break 6") for name in ("modify", "select")),
    *((name, "break 6") for name in ("select mask", "test log", "return status")),
    ("monitor procedure 2", "break 6"),
    ("w3.100 process description", "break 6"),
    ("w1.ba w2.4000 wait answer", "break 6"),
    (f"{TO_SELF} w0.1 send answer", "break 6"),
    (f"{TAKEN} w0.6 send answer", "break 6"),
    (f"{TO_SELF} regret message", "break 6"),
    (f"{TO_SELF} wait answer", "wait"),
    ("x1.0 x3.0 wait message", "wait"),
    ("w2.0 wait event", "wait"),
]


def test_every_procedure_has_a_case():
    calls = "".join(f" {call} " for call, _ in (*EFFECTS, *REFUSALS, *BREAKS))
    assert [name for name in MONITOR_NUMBERS if f" {name} " not in calls] == []


@pytest.mark.parametrize(("call", "values"), EFFECTS)
def test_effect(do, call, values):
    assert do.values(call) == values


@pytest.mark.parametrize(("call", "result"), REFUSALS)
def test_refusal(do, call, result):
    assert do.values(f"w0.99 {call} write w0") == [result]


@pytest.mark.parametrize(("call", "message"), BREAKS)
def test_break(do, call, message):
    assert do.message(call) == message


def test_the_terminal_and_the_printer(do):
    reading, writing = exchange("terminal", READ, BA, BA + 20), exchange("lp", WRITE, BA, BA + 2)
    assert do.values(f"{reading} wait lp {writing}", stdin="abcd\nrest") == [1, 0, 4, 5, 1, 0, 4, 6]
    assert (do.catalog / "lp.txt").read_bytes() == b"abcd\n"


def test_an_area_is_a_file_of_the_folder(do):
    writing = exchange("data", WRITE, BA, BA + 510, 1)
    do(f"{OPENED} reserve process {BA}.hello {writing}").ok()
    assert (do.catalog / "data").read_bytes() == bytes(768) + b"hello".ljust(768, b"\0")
    do("x3.data x1.other rename entry").ok()
    assert [path.name for path in do.catalog.iterdir()] == ["other"]
    do("x3.other remove entry").ok()
    assert list(do.catalog.iterdir()) == []


def test_a_file_of_the_folder_is_an_entry(do):
    do.catalog.mkdir()
    (do.catalog / "mine").write_bytes(bytes(769))
    assert do.values("x3.mine w1.ba look up entry w1.1 permanent entry write w0 ba") == [0, 2]
    assert (do.catalog / "mine").stat().st_size == 769
