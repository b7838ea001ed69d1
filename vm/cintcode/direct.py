"""The sys calls that the native interpreter makes by itself, once the host has granted them.

They are the clocks, and reading and writing a descriptor that is already open. Whatever is not
granted, or is unusual, or fails, stops for the host as any other call does. If part of a write has
been done by then, `detail` says how many bytes.
"""

from collections.abc import Callable
from functools import partial

from ...libformats.libhdr import ROOTNODE, TRUE, G, Rtn, Sys
from ..engine.arena import INDEX, INT32, INT64
from ..engine.emit.llvm import LlvmEmitter
from ..engine.emit.values import Operand, Value
from ..host.direct import Function
from ..host.facts import MSECS_PER_DAY
from ..host.streams import SURE_BYTES
from .core import Core
from .grants import CONSOLE, MOST_FILES, PROCESSOR_CLOCK, WALL_CLOCK, Grant
from .state import Stop

_NANOSECONDS_PER_MSEC = 1_000_000


def direct_calls(m: Core, arguments: list[Value]) -> dict[int, Callable[[], Value]]:
    caller = _DirectCaller(m)
    calls: dict[int, Callable[[], Value]] = {
        Sys.writeconsole: partial(caller.write_console, *arguments[:2]),
        Sys.write: partial(caller.write_file, *arguments[:3]),
        Sys.read: partial(caller.read_file, *arguments[:3]),
        Sys.cputime: caller.processor_time,
        Sys.datstamp: partial(caller.date_stamp, arguments[0]),
    }
    return {number: partial(caller.as_the_host_would, call) for number, call in calls.items()}


class _DirectCaller:
    def __init__(self, m: Core) -> None:
        assert isinstance(m.emitter, LlvmEmitter)
        self._m, self._emitter, self._grants = m, m.emitter, m.state.grants

    def as_the_host_would(self, call: Callable[[], Value]) -> Value:
        """After any call on the host, the stack's end is found again."""
        m, result = self._m, call()
        m.find_stack_end(m.register("p"), m.global_(G.currco))
        return result

    def _leave_to_host_if(self, condition: Value, done: Operand = 0) -> None:
        self._m.stop_if(condition, Stop.HOST, done)

    def _call(self, function: Function, *arguments: Value) -> Value:
        address = self._emitter.load(self._grants.functions, function)
        return self._emitter.call_at(address, INDEX, *arguments)

    # Descriptors

    def _granted(self, slot: Operand, *kinds: int) -> Value:
        """The descriptor in a slot, which must have one of these kinds of grant."""
        kind = self._emitter.load(self._grants.kinds, slot)
        self._leave_to_host_if((kind & sum(kinds)).equals(0))
        return self._emitter.load(self._grants.descriptors, slot)

    def _slot(self, file: Value) -> Value:
        m = self._m
        number = self._emitter.variable(file)
        with self._emitter.when(self._emitter.load(self._grants.by_address).differs(0)):
            self._leave_to_host_if(file.outside(m.word(m.memory_words)))
            self._emitter.set(number, m.load(file))
        self._leave_to_host_if((self._emitter.get(number) - 1).outside(MOST_FILES))
        return self._emitter.get(number).to(INDEX)

    def _bytes(self, buffer: Value, length: Value) -> Value:
        """The index of the first of so many bytes, of which there must be some."""
        m, size = self._m, self._m.memory_words << self._m.word_shift
        self._leave_to_host_if(buffer.outside(m.word(m.memory_words)) | (length <= 0))
        start = buffer.to(INDEX) << m.word_shift
        self._leave_to_host_if(length.to(INDEX) > size - start)
        return start

    def _transfer(
        self, function: Function, descriptor: Value, start: Value, length: Value
    ) -> Value:
        address = self._emitter.address_of(self._m.state.bytes, start)
        done = self._call(function, descriptor, address, length.to(INDEX))
        self._leave_to_host_if(done < 0)
        return self._m.word(done)

    def write_console(self, buffer: Value, length: Value) -> Value:
        """A write must never wait here, where no request to stop would be seen."""
        emitter, grants = self._emitter, self._grants
        descriptor = self._granted(CONSOLE, Grant.WRITING, Grant.WRITING_IF_READY)
        start = self._bytes(buffer, length)
        with emitter.when(emitter.load(grants.kinds, CONSOLE).equals(Grant.WRITING_IF_READY)):
            self._take_room(length)
        done = self._transfer(Function.WRITE, descriptor, start, length)
        self._leave_to_host_if(done < length, done)
        last = emitter.load(self._m.state.bytes, start + length.to(INDEX) - 1)
        emitter.store(grants.last_byte, last)
        return self._m.word(0)

    def _take_room(self, length: Value) -> None:
        """A console that is ready takes `SURE_BYTES`, so one question serves several writes."""
        emitter, grants = self._emitter, self._grants
        with emitter.when(length.to(INDEX) > emitter.load(grants.room)):
            self._leave_to_host_if(length > SURE_BYTES)
            question, one = emitter.address_of(grants.readiness), emitter.constant(1, INDEX)
            ready = self._call(Function.POLL, question, one, emitter.constant(0, INT32))
            self._leave_to_host_if(ready.to(INT32) <= 0)
            emitter.store(grants.room, SURE_BYTES)
        emitter.store(grants.room, emitter.load(grants.room) - length.to(INDEX))

    def write_file(self, file: Value, buffer: Value, length: Value) -> Value:
        descriptor = self._granted(self._slot(file), Grant.WRITING)
        done = self._transfer(Function.WRITE, descriptor, self._bytes(buffer, length), length)
        self._leave_to_host_if(done < length, done)
        return length

    def read_file(self, file: Value, buffer: Value, length: Value) -> Value:
        """It is a plain file, so fewer bytes than were wanted means its end."""
        m, descriptor = self._m, self._granted(self._slot(file), Grant.READING)
        start = self._bytes(buffer, length)
        last = start + length.to(INDEX) - 1
        m.protect_run(start >> m.word_shift, (last >> m.word_shift) + 1)
        return self._transfer(Function.READ, descriptor, start, length)

    # Clocks

    def _nanoseconds(self, clock: int) -> Value:
        emitter, grants = self._emitter, self._grants
        self._call(
            Function.CLOCK, self._granted(clock, Grant.READING), emitter.address_of(grants.time)
        )
        return emitter.load(grants.time, 0) * 1_000_000_000 + emitter.load(grants.time, 1)

    def processor_time(self) -> Value:
        used = self._nanoseconds(PROCESSOR_CLOCK) - self._emitter.load(self._grants.time_origin)
        return self._m.word(used.quotient(_NANOSECONDS_PER_MSEC))

    def date_stamp(self, vector: Value) -> Value:
        m = self._m
        msecs = self._nanoseconds(WALL_CLOCK).quotient(_NANOSECONDS_PER_MSEC)
        msecs += m.load(m.word(ROOTNODE + Rtn.adjclock)).to(INT64) * 60_000
        self._leave_to_host_if((msecs < 0) | vector.outside(m.word(m.memory_words) - 3))
        now = [m.word(msecs.quotient(MSECS_PER_DAY)), m.word(msecs.remainder(MSECS_PER_DAY))]
        stamp = [*now, m.word(-1)] if m.edition == 2015 else now
        words = [(m.word(ROOTNODE + Rtn.days + n), value) for n, value in enumerate(now)]
        for address, value in words + [(vector + n, value) for n, value in enumerate(stamp)]:
            m.store(address, value)
        return m.word(TRUE)
