"""Choosing, opening and moving through files, and the other calls on the host."""

from ...engine.arena import BYTE
from ..faults import Trouble
from ..processor import Meaning, Processor
from ..state import Mode, Record, Service
from .streams import NEWLINE, Stream, active, popped_file


def _unit(m: Processor) -> None:
    m[m.state.active_file] = popped_file(m).window


def _unit_input(m: Processor) -> None:
    m[m.state.active_file] = m[m.state.input]


def _unit_output(m: Processor) -> None:
    m[m.state.active_file] = m[m.state.output]


def _push_window(m: Processor, stream: Stream) -> None:
    with m.when(stream[Record.MODE].equals(Mode.READING)), m.when(~stream.is_at_end()):
        stream.fill_window()
    m.push(stream.window)


def _window_of_any_file(m: Processor) -> None:
    window = m.load(variable := m.pop())
    with m.when(window.equals(0), rare=True):
        m.ask_and_retry(Service.MAKE_FILE, variable, m.operand(0))
    _push_window(m, Stream(m, window))


def _eof(m: Processor) -> None:
    stream, is_at_end = popped_file(m), m.emitter.variable(m.number(1))
    with m.when(stream[Record.MODE].equals(Mode.READING)):
        m.emitter.set(is_at_end, stream.is_at_end())
    m.push(m.emitter.get(is_at_end), "2")


def _eoln(m: Processor) -> None:
    stream = popped_file(m)
    stream.fault_if(stream[Record.MODE].equals(Mode.WRITING), Trouble.EOLN_WRITING)
    stream.fault_if(stream.is_at_end(), Trouble.EOLN_AT_END)
    m.push(m.load(stream[Record.POSITION], BYTE).equals(NEWLINE), "2")


def _put(m: Processor) -> None:
    stream = active(m)
    stream.write(stream.window, stream.element_size, m.number(0))


def _line_limit(m: Processor) -> None:
    limit, stream = m.pop(), Stream(m, m.load(m.pop()))
    m.fault_if(stream.window.equals(0), Trouble.INACTIVE)
    stream[Record.LINE_LIMIT] = limit


def _service(service: Service, arguments: int, has_operand: bool = False) -> Meaning:
    """The service is given what is popped, in the order that it was pushed, and any operand."""

    def meaning(m: Processor) -> None:
        popped = [m.pop() for _ in range(arguments)]
        m.ask(service, *reversed(popped), *([m.operand(0)] if has_operand else []))

    return meaning


def _enquiry(service: Service) -> Meaning:
    def meaning(m: Processor) -> None:
        m.push(0)
        m.ask(service)

    return meaning


MEANINGS: dict[str, Meaning] = {
    "UNIT": _unit,
    "UNITINP": _unit_input,
    "UNITOUT": _unit_output,
    "MESSAGE": _service(Service.MESSAGE, 0),
    "FILE": lambda m: m.push(m[m.state.active_file]),
    "FNIL": lambda m: _push_window(m, popped_file(m)),
    "FNILS": _window_of_any_file,
    "EOF": _eof,
    "EOLN": _eoln,
    "GET": lambda m: active(m).get(),
    "PUT": _put,
    "LLIMIT": _line_limit,
    "PAGE": _service(Service.PAGE, 0, has_operand=True),
    "FLUSH": _service(Service.FLUSH, 0, has_operand=True),
    "BUFF": _service(Service.SET_BUFFERING, 0, has_operand=True),
    "DEFNAME": _service(Service.NAME, 4),
    "RESET": _service(Service.RESET, 4),
    "REWRITE": _service(Service.REWRITE, 4),
    "REMOVE": _service(Service.REMOVE, 2),
    "ARGV": _service(Service.ARGV, 2, has_operand=True),
    "DATE": _service(Service.DATE, 1),
    "TIME": _service(Service.TIME, 1),
    "ARGC": _enquiry(Service.ARGC),
    "CLCK": _enquiry(Service.CLOCK),
    "SCLCK": _enquiry(Service.SYSTEM_CLOCK),
    "WCLCK": _enquiry(Service.WALL_CLOCK),
}
