"""Reading a text.

A number or a name is taken only when all of it is in the buffer. Until then the position stays at
its start, and the instruction is tried again each time that more arrives.
"""

from collections.abc import Callable

from ....libformats.pascal.architecture import MAXINT, MININT
from ...engine.arena import BYTE
from ...engine.emit.values import Value
from ..faults import Trouble
from ..processor import Meaning, Processor
from ..state import Record, Service
from .numbers import push_result
from .streams import NEWLINE, active

_END = -1  # in place of a character
_TOO_LARGE = 1 << 32  # More digits make an integer no larger than this.


def _is_one_of(byte: Value, characters: str) -> Value:
    is_first = byte.equals(ord(characters[0]))
    return is_first | _is_one_of(byte, characters[1:]) if characters[1:] else is_first


def _is_digit(byte: Value) -> Value:
    return ~(byte - ord("0")).outside(10)


def _is_in_a_name(byte: Value) -> Value:
    return _is_digit(byte) | ~((byte | 32) - ord("a")).outside(26) | byte.equals(ord("_"))


class _Scanner:
    """A place in the active file, at or after its position."""

    def __init__(self, m: Processor) -> None:
        self.m, self.stream = m, active(m)
        self._at = m.emitter.variable(self.stream[Record.POSITION])

    @property
    def at(self) -> Value:
        return self.m.emitter.get(self._at)

    def peek(self, ahead: Value | int = 0) -> Value:
        is_over = self.stream.ends_before(self.at + ahead + 1)
        return is_over.select(self.m.number(_END), self.m.load(self.at + ahead, BYTE))

    def step(self, count: Value | int = 1) -> None:
        self.m.emitter.set(self._at, self.at + count)

    def pass_while(self, test: Callable[[Value], Value]) -> None:
        with self.m.loop(lambda: test(self.peek())):
            self.step()

    def take(self) -> None:
        self.stream.move_to(self.at)

    def take_while(self, test: Callable[[Value], Value]) -> None:
        """It is a fault if that leads to the end of the file."""
        with self.m.loop(lambda: test(self.peek())):
            self.step()
            self.take()
        self.stream.fault_if(self.peek().equals(_END), Trouble.PAST_END)

    def take_spacing(self) -> None:
        self.take_while(lambda byte: _is_one_of(byte, " \t\n\r\f"))

    def sign_length(self, ahead: int = 0) -> Value:
        return self.m.number(_is_one_of(self.peek(ahead), "+-"))


def _read_line(m: Processor) -> None:
    scanner = _Scanner(m)
    scanner.take_while(lambda byte: byte.differs(NEWLINE) & byte.differs(_END))
    scanner.step()
    scanner.take()


def _read_character(m: Processor) -> None:
    (stream := active(m)).get()
    m.push(m.load(stream.window, BYTE), "2")


def _read_integer(m: Processor) -> None:
    emitter, scanner = m.emitter, _Scanner(m)
    scanner.take_spacing()
    is_negative, total = scanner.peek().equals(ord("-")), emitter.variable(m.number(0))
    scanner.step(scanner.sign_length())
    scanner.stream.fault_if(~_is_digit(scanner.peek()), Trouble.BAD_INTEGER)
    with m.loop(lambda: _is_digit(scanner.peek())):
        longer = emitter.get(total) * 10 + scanner.peek() - ord("0")
        emitter.set(total, (longer < _TOO_LARGE).select(longer, _TOO_LARGE))
        scanner.step()
    value = is_negative.select(-emitter.get(total), emitter.get(total))
    scanner.stream.fault_if((value < MININT) | (value > MAXINT), Trouble.READ_OVERFLOW)
    scanner.take()
    m.push(value)


def _pass_real(m: Processor, scanner: _Scanner) -> None:
    scanner.step(scanner.sign_length())
    scanner.stream.fault_if(~_is_digit(scanner.peek()), Trouble.BAD_REAL)
    scanner.pass_while(_is_digit)
    with m.when(scanner.peek().equals(ord("."))), m.when(_is_digit(scanner.peek(1))):
        scanner.step()
        scanner.pass_while(_is_digit)
    with m.when(_is_one_of(scanner.peek(), "eE")):
        lead = scanner.sign_length(1) + 1
        with m.when(_is_digit(scanner.peek(lead))):
            scanner.step(lead)
            scanner.pass_while(_is_digit)


def _read_real(m: Processor) -> None:
    scanner = _Scanner(m)
    scanner.take_spacing()
    start = scanner.at
    _pass_real(m, scanner)
    length = scanner.at - start
    m.move(copy := m.room_below(m.top(), length + 1), start, length)
    m.store(copy + length, 0, BYTE)
    push_result(m, m.emitter.parse_real(m.state.memory, m.confined(copy)))
    scanner.take()


def _read_name(m: Processor) -> None:
    scanner = _Scanner(m)
    scanner.take_spacing()
    start = scanner.at
    scanner.pass_while(_is_in_a_name)
    scanner.take()
    m.push(0)
    m.ask(Service.FIND_NAME, m.operand(0), start, scanner.at - start)


_READS = {"C": _read_character, "4": _read_integer, "8": _read_real}

MEANINGS: dict[str, Meaning] = {
    "READLN": _read_line,
    "READ": lambda m: _READS[m.suffix](m),
    "READE": _read_name,
}
