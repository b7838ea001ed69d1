"""library, which changes the resident library."""

import re

from tests.support import program, target_flags

from .session import check, check_refused, every_target

HEADER = "GLOBAL { answer: 300 }"


def section(name, body):
    return f'SECTION "{name}"\nGET "libhdr"\n{HEADER}\n{body}\n'


@every_target
def test_sections_come_and_go(work, target):
    flags = [*target_flags(target), "--system", target.system]
    first = section("ALONGSECTIONNAME", "LET answer() = 1") + ".\n"
    work.compile(first + section("LOUD", 'LET newline() BE writes("!*n")'), *flags, name="first")
    work.compile(section("ALONGSECTIONNAME", "LET answer() = 2"), *flags, name="second")
    work.compile(
        program("writen(answer = globword + 300 -> 0, answer()); newline()", HEADER), *flags
    )
    table = {
        "prog; library first; prog; prog; library cancel loud; prog": "0\n1!\n1!\n1\n",
        "library second override; prog": "2\n",
        "library list": re.compile(r"\A syslib      BLIB       ( CLI +)? ALONG'NNAME\n\Z"),
        "library -g to g; type g": re.compile(
            r"(?s)\nG 94:         writef  BLIB .*\nG300:         answer  ALONG'NNAME\n\Z"
        ),
        "library cancel alongsectionname; prog": "0\n",
    }
    check(work, table, target)


def test_a_refusal_changes_nothing(work):
    work.compile(section("NEW", "LET answer() = 1") + ".\n" + section("BLIB", "LET f() = 1"))
    table = {
        "library prog": "The library has a section BLIB already; OVERRIDE replaces it",
        "library prog override cancel other": "There is no section other",
        "library cancel new": "There is no section new",
        "library cancel blib": "The section blib is built in",
        "library missing": "Can't load missing",
    }
    check_refused(work, table)
