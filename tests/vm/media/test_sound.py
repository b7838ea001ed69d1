"""Samples and MIDI, to files and to the speaker."""

import io
import wave

import pytest

from tests.support import program


def sounding(body):
    return program(body, 'GET "sound.h"\nLET snd(op, a, b, c, d) = sys(Sys_sound, op, a, b, c, d)')


THREE_BYTES = sounding(
    """LET out = snd(snd_waveOutOpen, "/dev/dsp", 8, 1, 8000)
    snd(snd_waveOutWrite, out, "ab", 3); abort(1)"""
)


def test_all_of_a_runs_samples_go_to_one_file(work):
    body = """FOR i = 1 TO 2 DO
        { LET out = snd(snd_waveOutOpen, "/dev/dsp", 16, 2, 44100)
          writef("%n %n ", snd(snd_waveOutWrite, out, "abcdefg", 4 * i), snd(snd_waveOutClose, out))
          writef("%n ", snd(snd_waveOutWrite, out, "abc", 4))
        }
        writen(snd(snd_waveOutOpen, "/dev/dsp", 8, 1, 8000))"""
    result = work.run_source(sounding(body), flags=["--audio", "x.wav"]).ok()
    assert result.text == "4 0 -1 8 0 -1 -1"
    assert "x.wav has 16 bits, 2 channels and 44100 samples a second" in result.err
    with wave.open(str(work / "x.wav")) as file:
        assert file.getparams()[:4] == (2, 2, 44100, 3)
        assert file.readframes(9) == b"\7abc\7abcdefg"


def test_the_file_is_kept_after_a_fault(work):
    work.run_source(THREE_BYTES, flags=["--audio", "x.wav"]).refused(70)
    with wave.open(str(work / "x.wav")) as file:
        assert file.readframes(9) == b"\2ab"


def test_samples_may_go_down_a_pipe(work):
    work.write("prog.b", THREE_BYTES)
    with wave.open(io.BytesIO(work.shell("cintsys --audio /dev/stdout prog.b | cat").out)) as file:
        assert file.readframes(9) == b"\2ab"


def test_a_file_that_cannot_be_written_is_an_error(work):
    result = work.run_source(THREE_BYTES, flags=["--audio", "no/x.wav"])
    assert "no/x.wav: error: cannot write it" in result.refused()


def test_the_speaker_plays_every_sample(work):
    work.run("cintsys", "--audio", "x.wav", "tune", "ce").ok()
    work.run(
        "cintsys", "tune", "ce", env={"SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": "raw"}
    ).ok()
    samples, played = (work / "x.wav").read_bytes()[44:], (work / "raw").read_bytes()
    assert played.replace(b"\0", b"") == samples.replace(b"\0", b"")  # A busy host leaves gaps.


def test_one_line_says_why_there_is_no_speaker(work):
    message = work.run("cintsys", "tune", env={"SDL_AUDIODRIVER": "none"}).refused(10)
    assert message.startswith("cintkit: no sound: ")
    assert message.endswith("; --audio FILE saves it\n")


def test_there_are_no_inputs_and_no_wild_formats(work):
    body = """writen(snd(snd_test)); writen(snd(snd_waveInOpen, "/dev/dsp", 16, 1, 44100))
        writen(snd(snd_midiInOpen, "prog.b")); writen(snd(99)); writen(sys(Sys_joy, 0))
        writen(snd(snd_waveOutOpen, 0, 24, maxint, -1))"""
    assert work.run_source(sounding(body), flags=["--audio", "x.wav"]).ok().text == "-1-1-1-10-1"
    assert not (work / "x.wav").exists()


NOTE = sounding(
    """LET out = snd(snd_midiOutOpen, "synth")
    writen(snd(snd_midiOutWrite2, out, #x1C0, 5)); writen(snd(snd_midiOutWrite3, out, #x90, 60, 99))
    delay(130); writen(snd(snd_midiOutWrite1, out, #x80))
    writen(snd(snd_midiOutWrite, out, "<", 2))"""
)


@pytest.mark.parametrize("exists", [True, False])
def test_midi_goes_to_a_device_that_exists(work, exists):
    if exists:
        work.write("synth", "")
    assert work.run_source(NOTE).ok().text == ("2312" if exists else "-1-1-1-1")
    assert work.read("synth") == "\xc0\5\x90<c\x80\1<" if exists else not (work / "synth").exists()


def test_midi_goes_to_a_standard_file_with_its_times(work):
    assert work.run_source(NOTE, flags=["--midi", "x.mid"]).ok().text == "2312"
    data = (work / "x.mid").read_bytes()
    pause = data[data.index(b"\x90<c") + 3 : data.index(b"\x80\1<")]
    assert data.startswith(b"MThd")
    assert len(pause) == 2  # It is over 127 ms.
