"""A Standard MIDI File, made from the bytes that an instrument would have been sent."""

import construct as cs

__all__: list[str] = []

_FILE = cs.Struct(
    cs.Const(b"MThd"),
    cs.Const(6, cs.Int32ub),
    "format" / cs.Const(0, cs.Int16ub),
    "tracks" / cs.Const(1, cs.Int16ub),
    "ticks" / cs.Const(500, cs.Int16ub),  # A beat is half a second, so a tick is a millisecond.
    cs.Const(b"MTrk"),
    "track" / cs.Prefixed(cs.Int32ub, cs.GreedyBytes),
)
_STATUS, _EXCLUSIVE, _END_OF_EXCLUSIVE, _REAL_TIME = 0x80, 0xF0, 0xF7, 0xF8
_END_OF_TRACK = b"\xff\x2f\x00"


class MidiTrack:
    """It keeps the messages for channels and the exclusive ones, as a file has no others."""

    def __init__(self) -> None:
        self._events = bytearray()
        self._message = bytearray()  # as much of one as has come
        self._msecs = 0  # of the last event

    def add(self, data: bytes, msecs: int) -> None:
        """These bytes are sent at this time. A message may come in pieces."""
        for byte in data:
            if byte == _END_OF_EXCLUSIVE and self._message[:1] == bytes([_EXCLUSIVE]):
                rest = self._message[1:] + bytes([byte])
                self._note(self._message[:1] + _quantity(len(rest)) + rest, msecs)
            if _STATUS <= byte < _REAL_TIME:
                self._message = bytearray([byte] if byte <= _EXCLUSIVE else [])
            elif byte < _STATUS and self._message:
                self._add_data(byte, msecs)

    def _add_data(self, byte: int, msecs: int) -> None:
        """The status stays in force for the next message."""
        self._message.append(byte)
        status = self._message[0]
        if status != _EXCLUSIVE and len(self._message) == (2 if 0xC0 <= status < 0xE0 else 3):
            self._note(self._message, msecs)
            del self._message[1:]

    def _note(self, event: bytearray, msecs: int) -> None:
        self._events += _quantity(msecs - self._msecs) + event
        self._msecs = msecs

    def file(self, msecs: int) -> bytes:
        """The whole file, for a track that ends at this time."""
        ending = _quantity(msecs - self._msecs) + _END_OF_TRACK
        return bytes(_FILE.build({"track": bytes(self._events) + ending}))


def _quantity(number: int) -> bytes:
    """Seven bits to a byte, the highest first. All but the last byte have their top bit set."""
    shifts = range((max(number, 1).bit_length() - 1) // 7 * 7, -1, -7)
    return bytes(number >> shift & 0x7F | (0x80 if shift else 0) for shift in shifts)
