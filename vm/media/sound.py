"""Sys_sound: samples for the speaker or a WAV file, and MIDI for a device or a MIDI file.

There are no input devices. An operation that fails gives -1.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import count
from typing import NamedTuple

from ...libformats.libhdr import TRUE, Snd, Sys
from ...libformats.media.wav import SampleFormat
from ..host.stops import Stopped
from ..host.streams import Stream, reason
from ..syscalls.library import Library
from ..syscalls.table import Caller, Calls, Operations, by_operation
from .choices import MediaChoices
from .helpers import Helper, UnavailableError
from .recordings import MidiFile, WavFile

_FAILED = -1
_MOST_OPEN = 16  # Each speaker is a process.


class _Device(NamedTuple):
    write: Callable[[bytes], bool]
    close: Callable[[], None] = lambda: None


class SoundCalls:
    def __init__(self, caller: Caller, library: Library, choices: MediaChoices) -> None:
        self._host, self._memory, self._library = caller.host, caller.memory, library
        self._choices = choices
        self._devices: dict[int, _Device] = {}
        self._wav: WavFile | None = None
        self._midi: MidiFile | None = None
        self._said: set[str] = set()
        operations: Operations = {
            Snd.test: (0, lambda: TRUE),
            Snd.waveOutOpen: (4, partial(self._open, self._wave_device)),
            Snd.waveOutWrite: (3, self._write_vector),
            Snd.waveOutClose: (1, self._close),
            Snd.midiOutOpen: (1, partial(self._open, self._midi_device)),
            Snd.midiOutWrite1: (2, self._write_message),
            Snd.midiOutWrite2: (3, self._write_message),
            Snd.midiOutWrite3: (4, self._write_message),
            Snd.midiOutWrite: (3, self._write_vector),
            Snd.midiOutClose: (1, self._close),
            Snd.waveInClose: (0, lambda: 0),
            Snd.midiInClose: (0, lambda: 0),
        }
        self.calls: Calls = {Sys.sound: by_operation(operations, unknown=_FAILED)}

    def close(self) -> None:
        """Close whatever the program has left open."""
        for number in list(self._devices):
            with suppress(Stopped):
                self._close(number)

    def _open(self, make: Callable[..., _Device], *arguments: int) -> int:
        """A failure is explained once."""
        try:
            if len(self._devices) >= _MOST_OPEN:
                raise UnavailableError(f"{_MOST_OPEN} devices are open already")
            device = make(*arguments)
        except UnavailableError as why:
            if str(why) not in self._said:
                self._said.add(str(why))
                self._library.console.say(f"cintkit: no sound: {why}")
            return _FAILED
        number = next(each for each in count(1) if each not in self._devices)
        self._devices[number] = device
        return number

    def _close(self, number: int) -> None:
        if device := self._devices.pop(number, None):
            device.close()

    def _write(self, number: int, data: bytes) -> int:
        self._library.console.drain()
        device = self._devices.get(number)
        return len(data) if device and device.write(data) else _FAILED

    def _write_vector(self, number: int, vector: int, length: int) -> int:
        memory = self._memory
        return self._write(number, memory.read_bytes(vector * memory.word_bytes, length))

    def _write_message(self, number: int, *words: int) -> int:
        return self._write(number, bytes(word & 255 for word in words))

    # Samples

    def _wave_device(self, name: int, *numbers: int) -> _Device:
        """Whatever its name, it is the one speaker, or the file in its place."""
        if not (samples := SampleFormat(*numbers)).is_possible:
            raise UnavailableError(f"there is no format of {_spelt(samples)}")
        if self._choices.audio is not None:
            return _Device(self._wav_file(self._choices.audio, samples).write)
        if not self._choices.has_devices:
            raise UnavailableError("this run has no speaker")
        try:
            speaker = Helper(self._host, "speaker_process", *samples)
        except UnavailableError as why:
            raise UnavailableError(f"{why}; --audio FILE saves it") from None
        return _Device(speaker.send, partial(self._play_out, speaker))

    def _wav_file(self, path: str, samples: SampleFormat) -> WavFile:
        if not self._wav:
            self._wav = WavFile(path, samples)
            self._host.closing.callback(self._wav.keep)
        if self._wav.samples != samples:
            raise UnavailableError(f"{path} has {_spelt(self._wav.samples)}, and no other format")
        return self._wav

    def _play_out(self, speaker: Helper) -> None:
        (speaker.close if self._host.stops.is_stopping else speaker.finish)()

    # MIDI

    def _midi_device(self, name: int) -> _Device:
        if self._choices.midi is not None:
            if not self._midi:
                self._midi = MidiFile(self._choices.midi)
                self._host.closing.callback(self._midi.keep)
            return _Device(self._midi.write)
        names = self._library.names
        try:
            stream = self._host.open(names.prefixed(names.name(name)), os.O_WRONLY)
        except OSError as error:
            why = f"{names.name(name)}: {reason(error)}; --midi FILE saves it"
            raise UnavailableError(why) from None
        return _Device(partial(_is_written, stream), stream.close)


def _is_written(stream: Stream, data: bytes) -> bool:
    with suppress(OSError):
        stream.write(data)
        return True
    return False


def _spelt(samples: SampleFormat) -> str:
    return f"{samples.bits} bits, {samples.channels} channels and {samples.rate} samples a second"
