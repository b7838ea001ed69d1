"""Native executables on hosts whose streams, discs and limits are not the usual ones."""

import os
import signal
import subprocess

import pytest

from tests.support import program
from tests.support.background import started, until_asleep
from tests.support.native import I386, X86, X86_WIDE, on_kinds

pytestmark = on_kinds(I386, X86, slow=[X86_WIDE])

# prog FROM TO: copies a stream, and leaves it open. It says "." first, and keeps a log.
COPY = program(
    """LET names = VEC 200
      rdargs("FROM,TO", names, 200)
      selectoutput(findoutput("log")); writes("logged")
      selectoutput(findoutput("**")); writes(".")
      selectinput(findinput(names!0)); UNLESS input() RESULTIS 3
      selectoutput(findoutput(names!1)); UNLESS output() RESULTIS 4
      { LET ch = binrdch(); IF ch = endstreamch BREAK; binwrch(ch) } REPEAT"""
)
DATA = bytes(range(251)) * 800
GIGABYTE = 1 << 30


@pytest.fixture
def shell(native, work):
    """Runs a line of bash in which ./prog is COPY, or the source given."""

    def run(line, source=COPY, **settings):
        if not (work / "prog").exists():
            native.build(source)
        return work.run("/bin/bash", "-c", line, **settings)

    work.write("data", DATA)
    work.write("short", "short")
    return run


@pytest.mark.parametrize("names", [("*", "*"), ("/dev/stdin", "/dev/stdout")])
def test_non_blocking_pipes_are_waited_for(native, names):
    (source, feed), (drain, sink) = os.pipe(), os.pipe()
    os.set_blocking(source, False)
    os.set_blocking(sink, False)
    sent = DATA[:65536]  # With the dot, it is more than a pipe holds.
    with started(native.build(COPY), *names, stdin=source, stdout=sink) as process:
        os.close(source)
        os.close(sink)
        until_asleep(process)
        with open(feed, "wb") as pipe:
            pipe.write(sent)
        until_asleep(process)
        with open(drain, "rb") as pipe:
            assert pipe.read() == b"." + sent
        assert process.wait() == 0


def test_writes_that_are_cut_short_are_finished(native, work):
    with started(native.build(COPY), work.write("data", DATA), "*") as process:
        received = b""
        for _ in range(20):
            until_asleep(process)
            process.send_signal(signal.SIGCONT)
            received += os.read(process.stdout.fileno(), 5000)
        assert received + process.stdout.read() == b"." + DATA
        assert process.wait() == 0


def test_a_file_never_takes_the_place_of_a_closed_stream(shell, work):
    result = shell("./prog short copy >&-")
    assert result.refused() == "<stdout>: error: cannot write it: bad file descriptor\n"
    assert (work.read("log"), work.read("copy")) == ("logged", "short")
    assert shell("./prog short /dev/full <&- >&- 2>&-").status == 1
    assert work.read("log") == "logged"
    assert shell("./prog '*' '*' <&-").ok().text == "."
    assert shell("./prog /dev/stdin copy <&-").status == 3
    assert shell("./prog short /dev/stderr 2>&-").status == 4


def test_the_name_of_a_descriptor_means_that_descriptor(shell, work):
    names = {"/dev/stdout": 1, "/dev/stderr": 2, "/dev/fd/17": 17, "/proc/self/fd/5": 5}
    shell("mkdir d; ln -s /dev/stderr d/last; ln -s last d/first; ln -s circle circle").ok()
    names["d/first"] = 2
    for name, number in names.items():
        shell(f"{{ echo -n a >&{number}; ./prog short {name}; echo -n z >&{number}; }} {number}>o")
        assert work.read("o") == ("a.shortz" if number == 1 else "ashortz")
    assert shell("{ read -n 2; ./prog /dev/stdin '*'; } <short").ok().text == ".ort"
    assert shell("./prog short /dev/stdin <data").status == 4
    assert (work / "data").read_bytes() == DATA
    assert shell("./prog short /dev/fd/3 3>&-").status == 4  # That is the program's own log.
    for name in ("/dev/fd/", "/dev/fd/1x", "/dev/fd/4294967297", "/dev/stdout/", "circle"):
        assert shell(f"./prog short {name}").status == 4


def test_a_descriptors_positions_start_where_it_stood(shell):
    body = """LET place = TABLE 1, 5
      selectinput(findinput("/dev/stdin")); point(cis, place); writef("%n ", binrdch())
      rewindstream(cis); writef("%n", binrdch())"""
    result = shell("{ head -c 7 >/dev/null; ./prog; } <data", program(body))
    assert result.ok().text == f"{DATA[7 + 4096 + 5]} 7"


def test_a_folder_is_no_input(shell, work):
    work.write("a/found/file", "")
    work.write("b/found", "!")
    body = """writef("%n %n ", findinput("."), findinput("/dev/stdin"))
      selectinput(pathfindinput("found", "FOLDERS")); wrch(rdch())"""
    assert shell("FOLDERS=a:b ./prog <.", program(body)).ok().text == "0 0 !"


def test_a_failed_write_is_reported_once(shell, work):
    full = ": error: cannot write it: no space left on device\n"
    for source in ("short", "data"):
        assert shell(f"./prog {source} /dev/full").refused() == "/dev/full" + full
        assert shell(f"./prog {source} /dev/stdout >/dev/full").refused().count("<stdout>") == 1
        assert work.read("log") == "logged"
        assert shell(f"./prog {source} '*' >/dev/full").refused() == "<stdout>" + full
        assert work.read("log") == "logged"
    result = shell(r"ulimit -f 5; ./prog data $'a\eb'")
    assert result.refused() == "a\\x1bb: error: cannot write it: file too large\n"
    assert (work / "a\x1bb").read_bytes() == DATA[:5120]


@pytest.mark.parametrize("name", ["*", "/dev/stdout"])
@pytest.mark.parametrize("ignored", [[], [signal.SIGPIPE]])
def test_a_closed_pipe_ends_the_run_quietly(native, work, name, ignored):
    settings = {"ignored": ignored, "stderr": subprocess.PIPE}
    with started(native.build(COPY), "/dev/zero", name, **settings) as process:
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (-signal.SIGPIPE, b"")
    assert work.read("log") == "logged"


def test_an_open_fails_when_there_is_no_descriptor_left(shell, work):
    assert shell("ulimit -n 5; ./prog data short").status == 4
    assert (work.read("log"), work.read("short")) == ("logged", "short")


def test_too_little_memory_is_reported(shell, native):
    assert "--memory WORDS" in shell("ulimit -v 10000; ./prog short copy").refused()
    shell(f"ulimit -v {1250 * native.kind.word_bits}; ./prog short copy").ok()


def test_a_small_coroutine_can_use_the_host(native, work):
    inside = 'LET inside() BE { selectoutput(findoutput("f")); writes("kept"); endwrite() }'
    native.run(program("callco(createco(inside, 80), 0)", inside)).ok()
    assert work.read("f") == "kept"


@pytest.mark.parametrize("size", [3 * GIGABYTE, 5 * GIGABYTE])
def test_a_file_over_2_gb(native, work, size):
    body = """LET place = TABLE 400_000, 0
      selectinput(findinput("huge")); point(cis, place); wrch(rdch())
      selectoutput(findappend("huge")); writes("end"); endwrite()
      selectoutput(findinoutput("huge")); writes("first")
      appendstream(cos); writes("misplaced")"""
    with open(work / "huge", "w+b", buffering=0) as huge:
        huge.truncate(size)
        os.pwrite(huge.fileno(), b"!", 400_000 * 4096)
        with started(native.build(program(body)), stderr=subprocess.PIPE) as process:
            printed = process.communicate(timeout=60)
        pieces = [os.pread(huge.fileno(), 6, at) for at in (0, 2 * GIGABYTE - 3, size)]
    if native.kind.word_bits == 64:
        assert (printed, pieces) == ((b"!", b""), [b"first\0", bytes(6), b"endmis"])
    else:
        assert printed == (b"!", b"huge: error: cannot write it: file too large\n")
        assert pieces == [b"first\0", bytes(6), b"end"]
    (work / "huge").unlink()
