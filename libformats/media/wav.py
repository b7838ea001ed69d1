"""The header of a WAV file, which its samples follow."""

from typing import NamedTuple

import construct as cs

__all__: list[str] = []

_HEADER = cs.Struct(
    cs.Const(b"RIFF"),
    "rest" / cs.Int32ul,
    cs.Const(b"WAVEfmt "),
    cs.Const(16, cs.Int32ul),
    cs.Const(1, cs.Int16ul),  # The samples are plain integers.
    "channels" / cs.Int16ul,
    "rate" / cs.Int32ul,
    "bytes_a_second" / cs.Int32ul,
    "frame_bytes" / cs.Int16ul,
    "bits" / cs.Int16ul,
    cs.Const(b"data"),
    "length" / cs.Int32ul,
)
_AFTER_REST = 36  # bytes of the header
LONGEST = 0xFFFFFFFE - _AFTER_REST  # It also stands for a length that is not yet known.


class SampleFormat(NamedTuple):
    """A sample is an unsigned byte, or a signed little-endian number of 16 bits."""

    bits: int
    channels: int
    rate: int

    @property
    def frame_bytes(self) -> int:
        """Those of one sample for each channel."""
        return self.bits // 8 * self.channels

    @property
    def is_possible(self) -> bool:
        return self.bits in (8, 16) and self.channels in (1, 2) and 0 < self.rate <= 384_000


def wav_header(samples: SampleFormat, length: int) -> bytes:
    """The header for so many bytes of samples. An odd number is to be followed by a zero."""
    sizes = {"rest": _AFTER_REST + length + length % 2, "length": length}
    sizes |= {"frame_bytes": samples.frame_bytes}
    sizes |= {"bytes_a_second": samples.frame_bytes * samples.rate}
    return bytes(_HEADER.build(samples._asdict() | sizes))
