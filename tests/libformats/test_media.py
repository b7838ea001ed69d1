"""The readers and writers of pictures, MIDI and scripts of events."""

import io
import struct
from contextlib import suppress

import pygame
import pytest
from cintkit.libformats.errors import InputError
from cintkit.libformats.media.bmp import read_bmp
from cintkit.libformats.media.events import Event, Wait, read_events
from cintkit.libformats.media.midi import MidiTrack
from cintkit.libformats.media.pictures import Picture, write_png
from hypothesis import given
from hypothesis import strategies as st

sides = st.integers(1, 9)


def bmp(width, height, bits, data, masks=()):
    """A file whose palette and pixels come from the data."""
    extra = struct.pack(f"<{len(masks)}I", *masks) or (data * 1024)[: 4 << bits if bits <= 8 else 0]
    start, size = 54 + len(extra), (width * bits + 31) // 32 * 4 * abs(height)
    fields = start + size, start, 40, width, height, 1, bits, 3 if masks else 0
    return b"BM" + struct.pack("<I4xIIiiHHI20x", *fields) + extra + (data * size)[:size]


def by_pygame(data):
    image = pygame.image.load(io.BytesIO(data))
    return Picture(*image.get_size(), pygame.image.tobytes(image, "RGB"))


@given(
    sides,
    sides,
    st.sampled_from([1, -1]),
    st.sampled_from([1, 4, 8, 24, 32]),
    st.binary(min_size=7),
)
def test_pictures_are_read_and_written_as_by_sdl(width, height, way, bits, data):
    picture = read_bmp(file := bmp(width, way * height, bits, data), "x")
    assert picture == by_pygame(file) == by_pygame(write_png(picture))
    assert Picture.from_words(width, height, picture.words(8), 8) == picture


def test_pixels_with_masks():
    assert read_bmp(bmp(2, 1, 16, b"\x00\xf8\xe0\x07", (0xF800, 0x7E0, 0x1F)), "x").rgb == bytes(
        [255, 0, 0, 0, 255, 0]
    )
    assert read_bmp(bmp(1, 1, 16, b"\x1f\x00"), "x").rgb == bytes([0, 0, 255])


def test_every_prefix_of_a_bmp_is_refused():
    whole = bmp(3, 2, 4, b"abc")
    for length in range(len(whole)):
        with pytest.raises(InputError):
            read_bmp(whole[:length], "x")


@given(
    st.sampled_from([1, 8, 16, 24, 32]), st.dictionaries(st.integers(2, 70), st.integers(0, 255))
)
def test_a_damaged_bmp_is_refused_or_is_some_picture(bits, damage):
    data = bytearray(bmp(5, 3, bits, b"abc").ljust(80))
    for at, byte in damage.items():
        data[at] = byte
    with suppress(InputError):
        picture = read_bmp(bytes(data), "x")
        assert len(picture.rgb) == 3 * picture.width * picture.height > 0


def test_midi_messages_are_gathered_and_timed():
    track = MidiTrack()
    track.add(bytes([5, 0xC0, 7, 0x90, 60]), 0)
    track.add(bytes([0xF8, 100, 62, 90]), 200)  # a clock tick, and then a running status
    track.add(bytes([0xF0, 1, 2, 0xF7, 0xF2, 3, 4]), 201)
    events = "00 c007  8148 903c64  00 903e5a  01 f0 03 0102f7  63 ff2f00"
    assert track.file(300) == bytes.fromhex(
        f"4d546864 00000006 0000 0001 01f4 4d54726b 00000016 {events}"
    )


def test_a_script_of_events():
    script = "# a comment\n\nwait 2\n key Q\nkeydown ctrl+c\nkeyup left\ntype +#\nclick 3 4\nquit\n"
    assert read_events(script, "x") == [
        *(Wait(2), Event(2, 1, 81), Event(3, 1, 113), Event(2, 64, 3), Event(3, 0, 276)),
        *(Event(2, 0, 43), Event(3, 0, 43), Event(2, 0, 35), Event(3, 0, 35)),
        *(Event(5, 1, 3, 4, 1), Event(6, 0, 3, 4, 0), Event(12)),
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("press q", "'press' is none of the commands: wait, key, "),
        ("click 3", "expected 'click X Y'"),
        ("wait soon", "expected 'wait FRAMES'"),
        ("key", "expected 'key KEY'"),
        ("quit now", "expected 'quit'"),
        ("key hyper+q", "'hyper+q' is no key"),
    ],
)
def test_a_bad_command_is_placed(line, message):
    with pytest.raises(InputError) as raised:
        read_events(f"quit\n{line}\n", "keys")
    assert str(raised.value).startswith(f"keys:2: error: {message}")
