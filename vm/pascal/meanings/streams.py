"""A file's record, as the meanings see it. The host is asked only to fill or empty the buffer.

The position is that of the element which the window shows or, if it is stale, will show. A file
that is open the wrong way has no room in its buffer, so it is the host that finds the fault.
"""

from ...engine.arena import BYTE
from ...engine.emit.values import Operand, Value
from ..faults import Trouble
from ..processor import Processor
from ..state import Mode, Record, Service

NEWLINE, BLANK = ord("\n"), ord(" ")


class Stream:
    def __init__(self, m: Processor, window: Value) -> None:
        self.m, self.window = m, window
        self._record = window - Record.WINDOW

    def __getitem__(self, field: Record) -> Value:
        return self.m.load(self._record, offset=field)

    def __setitem__(self, field: Record, value: Operand) -> None:
        self.m.store(self._record, value, offset=field)

    def fault_if(self, condition: Value, trouble: Trouble) -> None:
        self.m.fault_if(condition, trouble, self.window)

    @property
    def element_size(self) -> Value:
        size = self[Record.ELEMENT_SIZE]
        return size.equals(0).select(self.m.number(1), size)

    # Reading

    def ends_before(self, end: Value) -> Value:
        """Whether the file does, at an address in the buffer. The instruction may be retried."""
        is_short = end > self[Record.READ_END]
        with self.m.when(is_short, rare=True), self.m.when(self[Record.IS_DRAINED].equals(0)):
            self.m.ask_and_retry(Service.REFILL, self.window)
        return is_short

    def is_at_end(self) -> Value:
        return self.ends_before(self[Record.POSITION] + self.element_size)

    def fill_window(self) -> None:
        """The file must not be at its end."""
        m, position, size = self.m, self[Record.POSITION], self[Record.ELEMENT_SIZE]
        with m.when(self[Record.IS_STALE].differs(0)):
            with m.when(size.equals(0)):
                byte = m.load(position, BYTE)
                m.store(self.window, byte.equals(NEWLINE).select(m.number(BLANK), byte), BYTE)
            with m.when(size.differs(0)):
                m.move(self.window, position, size)
            self[Record.IS_STALE] = 0

    def move_to(self, position: Value) -> None:
        self[Record.POSITION], self[Record.IS_STALE] = position, 1

    def get(self) -> None:
        """The element that is passed stays in the window."""
        self.fault_if(self.is_at_end(), Trouble.PAST_END)
        self.fill_window()
        self.move_to(self[Record.POSITION] + self.element_size)

    # Writing. Either of these must end its instruction.

    def write(self, text: Value, length: Value, width: Value) -> None:
        """Write some bytes at the right of a field."""
        m, position = self.m, self[Record.POSITION]
        padding = (width > length).select(width - length, 0)
        with m.when(position + padding + length > self[Record.WRITE_END], rare=True):
            m.ask(Service.WRITE, self.window, text, length, padding)
        with m.when(padding > 0):
            m.fill(position, padding, BLANK)
        m.move(position + padding, text, length)
        self[Record.POSITION] = position + padding + length

    def write_byte(self, byte: Operand) -> None:
        m, position = self.m, self[Record.POSITION]
        with m.when(position >= self[Record.WRITE_END], rare=True):
            m.store(spare := m[m.state.sp] - 1, byte, BYTE)
            m.ask(Service.WRITE, self.window, spare, 1, 0)
        m.store(position, byte, BYTE)
        self[Record.POSITION] = position + 1


def active(m: Processor) -> Stream:
    return Stream(m, m[m.state.active_file])


def popped_file(m: Processor) -> Stream:
    """It must be open."""
    stream = Stream(m, m.load(m.pop()))
    m.fault_if(stream.window.equals(0) | stream[Record.MODE].equals(Mode.CLOSED), Trouble.INACTIVE)
    return stream
