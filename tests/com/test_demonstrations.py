"""The picture, the game and the tune."""

import wave
from array import array
from itertools import pairwise

import pytest
from cintkit.libformats.target import EDITIONS

from tests.support import ROOT
from tests.support.pictures import frames, rows


def test_the_sunflower_is_the_one_in_the_docs(work):
    assert work.run("cintsys", "sunflower").ok().text == "The picture is in sunflower.png\n"
    assert rows(work / "sunflower.png") == rows(ROOT / "docs/sunflower.png")


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_snake_turns_and_bites_itself(work, edition):
    script = work.write("keys", "wait 5\nkey left\nkey up\nkey left\nkey down\n")
    flags = ["--edition", edition, "--events", script, "--frames", "f", "--time-limit", 30]
    assert work.run("cintsys", *flags, "snake").ok().text == "Length 5\n"
    assert len(frames(work / "f")) == 8
    assert rows(frames(work / "f")[5])[320 - (9 * 20 + 10)][5 * 20 + 10] == 0x3CFF50  # its head


@pytest.mark.parametrize("flags", [[], ["--edition", 2015, "--word", 64]])
def test_the_samples_of_a_tune(work, flags):
    work.run("cintsys", *flags, "--audio", "x.wav", "tune", "a.A-").ok()
    with wave.open(str(work / "x.wav")) as file:
        assert file.getparams()[:4] == (1, 2, 22050, 4 * 4410)
        samples = array("h", file.readframes(99999))
    low, rest, high = samples[:4410], samples[4410:8820], samples[8820:]
    for note, cycles in ((low, 440 * 0.2), (high, 880 * 0.4)):
        assert sum(a <= 0 < b for a, b in pairwise(note)) == cycles
        assert max(note[:100]) > 11000 > 500 > max(note[-100:])
    assert not any(rest)
