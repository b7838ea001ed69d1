"""Every format of the core."""

import re

import pytest
from cintkit.tools.rcdo.core_formats import core_formats
from cintkit.vm.rc4000.core import Core

from tests.support.rcdo import BA

ABC = 0x616263
BINARY, GROUPS = " .11....1.11...1..11...11", "  6382179 1558  611  97  98  99 24 22  9 35 30261143"
ONE_WORD = {
    "word": (ABC, "  6382179"),
    "bytes": (ABC, " 1558  611"),
    "octets": (ABC, "  97  98  99"),
    "sixtets": (ABC, " 24 22  9 35"),
    "octal": (ABC, " 30261143"),
    "binary": (ABC, BINARY),
    "text": (0x610AFF, " a"),
    "procname": (2**24 - 3096, "    -3096.s"),
    "procnames": (3 << 21, f" .11{'.' * 21} s user"),
    "code": (ABC, " wd w1(x2+611)"),
    "groups": (ABC, GROUPS),
    "binword": (ABC, f"  6382179{BINARY}"),
    "all": (ABC, f" wd w1(x2+611){'':10} 30261143  6382179 1558  611  97  98  99 abc"),
}
SEVERAL = {
    "empty.4.word.2": ["  +4        3"],
    "double.8": ["  +2        16777218", "  +6        50331652"],
    "name": ["  +0"],
    "words5.12": ["  +0        1        2        3        4        5", " +10        6"],
    "bytes10.4": ["  +0    0    1    0    2"],
    "1.octal.bytes.3": ["  +0        1", "  +2    0    2", "  +4    0    3"],
    "4.bytes": ["  +0        1", "  +2        2", "  +4    0    3", "  +6    0    4"],
}
# The offset of each line, and a letter for the shape of its field if that is not a plain word
SHAPES = {"": r" +\d+", "p": r" +\d+\.", "g": r"( +\d+){11}", "b": r" [.1]{24}( \w+)*"}
SHAPES |= {"n": " a{12}", "t": " aaa", "y": r"( +\d+){2}", "o": r"( +\d+){3}", "d": r" +\d{15}"}
SHAPES |= {"Y": r"( +\d+){10}"}


def span(first, last, shape=""):
    return " ".join(f"{offset}{shape}" for offset in range(first, last + 1, 2))


STRUCTURES = {
    "buffer": f"0 2 4p 6p {span(8, 22, 'g')}",
    "answer": "0b 2 4 6 8",
    "area": "-4 -2 0 2n 10p 12b 14b 16 18",
    "peripheral": f"-4 -2 0 2n 10 12b 14b 16 18 20 {span(22, 94, 'g')}",
    "internal": f"-4 -2 0 2n 10y 12b {span(14, 24)} {span(26, 32, 'y')} 34b 36 {span(38, 44, 'g')}"
    f" 46b 48 50p 52 56d 60d 64d {span(66, 78)} {span(80, 86, 'y')}",
    "tail": f"0 2n {span(10, 18, 'g')}",
    "entry": f"0y 2 4 6n 14 16n {span(24, 32, 'g')} 34",
    "chaintable": f"-36 -34y -32 -30 -28n -20 -18n {span(-10, -2, 'g')} 0Y 10Y 20Y",
    "zone": f"{span(-36, -28)} -26y -24n {span(-16, -10)} -8b -6 -4o -2g 0 2 4 {span(6, 12, 'g')}",
    "share": f"0 2 4 {span(6, 20, 'g')} 22",
    "note": f"0t 2 4n {span(12, 20, 'g')}",
    "answer.14": "0b 2 4 6 8 10b 12",
}


def test_every_format_has_a_case():
    named = {name for each in (*ONE_WORD, *SEVERAL, *STRUCTURES) for name in each.split(".")}
    assert named >= set(core_formats(Core(None)))


@pytest.mark.parametrize("name", ONE_WORD)
def test_a_format_of_one_word(do, name):
    word, field = ONE_WORD[name]
    printed = do(f"z1.{word} {BA}.z1 write z1.{name} ba.{name}").ok().text
    assert printed == f"\nz1 ={field}\n\nba.{BA}\n  +0{field}\n"


@pytest.mark.parametrize("steps", SEVERAL)
def test_formats_and_counts(do, steps):
    assert do.lines(f"{BA}.1.2.3.4.5.6 write {BA}.{steps}") == [str(BA), *SEVERAL[steps]]


@pytest.mark.parametrize("name", STRUCTURES)
def test_a_structure(do, name):
    filling = f"w1.ba do y1.{0x616161} w1.in.2 while w1.ls.{BA + 200} od"
    heading, *lines = do.lines(f"{filling} w1.{BA + 50} write x1.{name}")
    assert heading == f"x1.{BA + 50}"
    for line, field in zip(lines, STRUCTURES[name].split(), strict=True):
        offset, shape = re.fullmatch(r"(-?\d+)(\w?)", field).groups()
        assert int(line[:4]) == int(offset) and re.fullmatch(SHAPES[shape], line[4:]), line


def test_code_gives_the_address_that_a_relative_instruction_means(do):
    lines = do.lines("slang ba al w0 0 jl.w0.2 rl.w1 x2 4 end write ba.code.6")
    assert lines[2:] == [f"  +2 {'jl.   -2':14}{BA:9}", "  +4 rl.w1 x2+4"]


def test_the_bit_table(do):
    assert do.lines("write bittable") == ["bittable.262138", *(f"  +{n} {'1' * 24}" for n in "024")]


def test_the_lines_before_the_end_of_the_core_are_printed(do):
    assert do("write 262142.4").text == "\n262142\n  +0       -1\n\n***do core addr\n"
