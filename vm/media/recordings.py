"""The files of `--audio` and `--midi`. Each has all of a run's sound, and appears at its end."""

import os
from contextlib import closing
from time import monotonic

from ...libformats.media.midi import MidiTrack
from ...libformats.media.wav import LONGEST, SampleFormat, wav_header
from ..host import outputs
from ..host.streams import blaming


class WavFile:
    """A pipe will do, but its header then claims the greatest length, as is the custom."""

    def __init__(self, path: str, samples: SampleFormat) -> None:
        self._path, self.samples, self._length = path, samples, 0
        with blaming(path, "write"):
            self._output = outputs.replacing(path)
            self._output.stream.write(wav_header(samples, LONGEST))

    def write(self, data: bytes) -> bool:
        """Add samples, unless the file is as long as the format allows."""
        if self._length + len(data) > LONGEST:
            return False
        with blaming(self._path, "write"):
            self._output.stream.write(data)
        self._length += len(data)
        return True

    def keep(self) -> None:
        stream = self._output.stream
        with blaming(self._path, "write"), closing(self._output):
            if stream.is_plain:
                stream.write(bytes(self._length % 2))
                os.lseek(stream.descriptor, 0, os.SEEK_SET)
                stream.write(wav_header(self.samples, self._length))
            self._output.keep()


class MidiFile:
    """Each message has the time at which it was written, counted from the first opening."""

    def __init__(self, path: str) -> None:
        self._path, self._track, self._started = path, MidiTrack(), monotonic()
        with blaming(path, "write"):
            self._output = outputs.replacing(path)

    @property
    def _msecs(self) -> int:
        return round(1000 * (monotonic() - self._started))

    def write(self, data: bytes) -> bool:
        self._track.add(data, self._msecs)
        return True

    def keep(self) -> None:
        with blaming(self._path, "write"):
            self._output.fill([self._track.file(self._msecs)])
