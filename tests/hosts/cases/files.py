"""Files, their names, and the places where they are sought."""

import pytest

from tests.support import program

EVERY_BYTE = bytes(range(256)) + b"\r\n\x1a\n"
HELLO = program('writes("hello*n")')
COPY = "{ LET ch = binrdch(); IF ch = endstreamch BREAK; binwrch(ch) } REPEAT"


def names_in(work):
    return sorted(path.name for path in work.path.iterdir())


def test_every_byte_passes_through_streams_and_files(work):
    body = f"""LET screen = output()
        selectoutput(findoutput("data")); {COPY}; endwrite()
        selectoutput(findappend("data")); binwrch(10); endwrite()
        selectinput(findinput("data")); selectoutput(screen); {COPY}"""
    assert work.run_source(program(body), stdin=EVERY_BYTE).ok().out == EVERY_BYTE + b"\n"
    assert (work / "data").read_bytes() == EVERY_BYTE + b"\n"


def test_a_command_may_replace_its_own_input(work):
    work.write("x", "\ta\n")
    work.run("cintsys", "-q", stdin="detab x to x\necho b to x append\n").ok()
    assert (work.read("x").split(), "\t" in work.read("x")) == (["a", "b"], False)
    assert names_in(work) == ["x"]


def test_an_open_file_can_be_renamed_replaced_and_deleted(work):
    for name in "abc":
        work.write(name, name)
    body = """LET a, b, c = findinput("a"), findinput("b"), findinput("c")
        writef("%n %n ", renamefile("a", "b") ~= 0, deletefile("c") ~= 0)
        selectinput(b); wrch(rdch()); selectinput(c); wrch(rdch())"""
    assert work.run_source(program(body)).ok().text == "-1 -1 bc"
    assert (names_in(work), work.read("b")) == (["b", "prog.b"], "a")


def test_names_beyond_ascii(work):
    work.write("naïve λ/größe.h", "MANIFEST { size = 7 }")
    body = 'selectoutput(findoutput("naïve λ/日本")); writen(size); abort(99)'
    work.write("naïve λ/é.b", program(body, 'GET "größe"'))
    work.run("bcpl", "-g", "naïve λ/é.b", "-o", "ω").ok()
    message = work.run("cintsys", "ω").refused(70)
    assert "naïve λ/é.b:4" in message
    assert work.read("naïve λ/日本") == "7"


def test_a_name_that_no_file_has_gives_no_stream(work):
    """They are not UTF-8, or Windows forbids them, or they are folders."""
    names = ['"*xFF*xFE"', '"a?<>|"', '"a*x00b"', '"."', '"x/"', '""']
    body = "; ".join(f"writen(findinput({name}))" for name in names)
    work.write("a", "")
    assert work.run_source(program(body)).ok().text == "0" * len(names)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("missing.b -o x", "missing.b: error: cannot read it: no such file or directory\n"),
        ("folder -o x", "folder: error: cannot read it: is a directory\n"),
        ("x.b -o folder", "folder: error: cannot write it: is a directory\n"),
        ("x.b -o missing/x", "missing/x: error: cannot write it: no such file or directory\n"),
    ],
)
def test_a_failure_has_the_usual_words(work, words, message):
    work.write("folder/file", "")
    work.write("x.b", HELLO)
    assert work.run("bcpl", *words.split()).refused() == message


def test_the_names_of_devices(work):
    commands = "echo a to /dev/null\necho b to /dev/stdout\necho c to /dev/stderr\ntype /dev/null\n"
    assert work.run("cintsys", "-q", stdin=commands) == (0, b"b\n", "c\n")
    work.run("bcpl", work.write("x.b", HELLO), "-o", "/dev/null").ok()
    assert names_in(work) == ["x.b"]


def test_search_paths_hold_whole_paths(work):
    """On Windows those have a colon and backslashes."""
    path = work.host.path
    work.write("one/first.h", "MANIFEST { first = 1 }")
    work.write("two/second.h", "MANIFEST { second = 2 }")
    work.write("three/third.h", "MANIFEST { third = 3 }")
    gets = f'GET "first"\nGET "second"\nGET "{path(work / "three/third.h")}"'
    work.write("x.b", program("writen(first + second + third)", gets))
    both = f"{path(work / 'one')};{path(work / 'two')}"
    output = path(work / "two/sum")
    work.run("bcpl", path(work / "x.b"), "-o", output, env={"BCPLHDRS": both}).ok()
    assert work.run("cintsys", "sum", env={"BCPLPATH": both}).ok().text == "6"
    assert work.run("cintsys", "-q", stdin="sum\n", env={"BCPLPATH": both}).ok().text == "6"


def test_a_depfile_has_slashes(work):
    work.write("inner/own.h", "")
    work.write("inner/x.b", program("", 'GET "own"'))
    work.run("bcpl", "inner/x.b", "-o", "x", "--depfile", "x.d").ok()
    assert "\ninner/own.h:\n" in work.read("x.d")
    assert "\\" not in work.read("x.d").replace("\\:", ":")


def test_sources_and_scripts_may_end_their_lines_with_cr_lf(work):
    work.write("x.b", HELLO.replace("\n", "\r\n"))
    work.write("script", ".k word\r\nbcpl x.b to x\r\nx\r\necho <word>\r\n")
    assert work.run("cintsys", "-q", stdin="c script bye\r\n").ok().text == "hello\nbye\n"


def test_the_sandbox_holds(work):
    work.write("box/inside", "")
    work.write("outside", "")
    outside = work.host.path(work / "outside")
    names = [
        "box/inside",
        "outside",
        "box\\..\\outside",
        outside,
        "C:/windows/win.ini",
        "/dev/null",
    ]
    body = "; ".join(f'writen(findinput("{name}") ~= 0)' for name in names)
    assert work.run_source(program(body), flags=["--sandbox", "box"]).ok().text == "-100000"


def test_the_cache_has_its_usual_place(work):
    home = work.host.path(work / "home")
    env = {"XDG_CACHE_HOME": "", "HOME": home, "LOCALAPPDATA": home}
    work.write("x.b", HELLO)
    script = f"""
        import os
        os.environ.update({env!r})
        print(start("cintsys", "--engine", "python", "x.b").communicate())"""
    assert work.drive(script).ok().text == "(b'hello\\n', b'')\n"
    usual = "home/cintkit" if work.host.is_windows else "home/.cache/cintkit"
    assert list((work / usual).glob("source-*"))


def test_a_dump_is_written_and_read(work):
    work.run_source(program("abort(99)"), flags=["-d"]).refused(70)
    assert "BLIB" in work.run("dumpsys", "DUMP.mem").ok().text
