"""The procedures that send, wait for and answer messages.

Only `user` ever runs, so every message is its own, and a wait for what has not come is endless. A
message that has been taken has its receiver negated.
"""

from ....libformats.rc4000.layout import (
    BUFFERS,
    INTERNALS,
    MESSAGE_WORDS,
    NAME_TABLE,
    PROCESSES,
    PROCFUNC,
    SYSTEM,
    USER,
    Buffer,
    Process,
)
from ....libformats.rc4000.words import BYTE_BITS, NAME_WORDS, parts
from ..core import Registers, lies_in_user, words_between
from ..system import System
from ..tables import Result
from ..troubles import bad_parameter, endless_wait
from .devices import READ, WRITE, answer_of
from .names import DONE, require

_UNINTELLIGIBLE = 3  # the refusal of `copy`


def _buffer(w: Registers, is_right: bool, what: str) -> int:
    if not is_right:
        raise bad_parameter(f"w2 is {w[2]}, which is no buffer {what}")
    return w[2]


def _sent(system: System, w: Registers) -> int:
    is_sent = w[2] in BUFFERS and system.core[w[2] + Buffer.sender] == USER
    return _buffer(w, is_sent, "that has been sent")


def _taken(system: System, w: Registers) -> int:
    is_taken = w[2] in BUFFERS and system.core[w[2] + Buffer.receiver] < 0
    return _buffer(w, is_taken, "whose message has been taken")


def _queued(system: System, w: Registers) -> int:
    return _buffer(w, w[2] in system.buffers.queued(USER), "in the process's queue")


def _message(system: System, buffer: int) -> list[int]:
    return system.core.words(buffer + Buffer.message, MESSAGE_WORDS)


def _take(system: System, buffer: int) -> None:
    system.buffers.unqueue(buffer)
    system.core[buffer + Buffer.receiver] *= -1


def send_message(system: System, w: Registers) -> None:
    place, message = w.place(3, NAME_WORDS + 1), w.words(1, MESSAGE_WORDS)
    receiver = system.processes.named(w.name())
    w[2] = buffer = system.buffers.claim(receiver or 0, message) or 0
    if buffer and receiver:
        system.core[place + 2 * NAME_WORDS] = NAME_TABLE + 2 * PROCESSES.index(receiver)
        _deliver(system, buffer, receiver)
    elif buffer:
        system.buffers.answer(buffer, Result.no_receiver)


def _deliver(system: System, buffer: int, receiver: int) -> None:
    if receiver in (SYSTEM, PROCFUNC):
        system.buffers.answer(buffer, Result.rejected)
    elif not system.processes.is_external(receiver):
        system.buffers.queue(buffer, receiver if receiver in INTERNALS else USER)
    else:
        result, *words = answer_of(system, receiver, _message(system, buffer))
        words += [0] * (MESSAGE_WORDS - len(words))
        system.buffers.answer(buffer, result, words if result == Result.normal else ())


def wait_answer(system: System, w: Registers) -> int:
    w.place(1, MESSAGE_WORDS)
    if not system.buffers.is_answered(buffer := _sent(system, w)):
        raise endless_wait(f"nothing is going to answer the message at {buffer}")
    result = system.core[buffer + Buffer.receiver]
    w.put(1, _message(system, buffer))
    system.buffers.free(buffer)
    return result


def wait_message(system: System, w: Registers) -> int:
    w.place(1, MESSAGE_WORDS)
    w.place(3, NAME_WORDS)
    messages = (
        each for each in system.buffers.queued(USER) if not system.buffers.is_answered(each)
    )
    if (buffer := next(messages, None)) is None:
        raise endless_wait("there is no message, and nothing is going to send one")
    sender = system.core[buffer + Buffer.sender]
    w.put(1, _message(system, buffer))
    w.put(3, system.core.words(sender + Process.name, NAME_WORDS))
    w[2] = buffer
    _take(system, buffer)
    return sender


def send_answer(system: System, w: Registers) -> None:
    buffer, words = _taken(system, w), w.words(1, MESSAGE_WORDS)
    if not Result.normal <= w[0] <= Result.no_receiver:
        raise bad_parameter(f"w0 is {w[0]}, but the result of an answer is from 1 to 5")
    system.buffers.answer(buffer, w[0], words)


def wait_event(system: System, w: Registers) -> int:
    """Give 1 for an answer, and 0 for a message."""
    queue = list(system.buffers.queued(USER))
    later = queue[queue.index(_queued(system, w)) + 1 :] if w[2] else queue
    if not later:
        raise endless_wait("there is no further event, and nothing is going to cause one")
    w[2] = later[0]
    return int(system.buffers.is_answered(later[0]))


def get_event(system: System, w: Registers) -> None:
    if system.buffers.is_answered(buffer := _queued(system, w)):
        system.buffers.free(buffer)
    else:
        _take(system, buffer)


def regret_message(system: System, w: Registers) -> None:
    operation, _ = parts(_message(system, _sent(system, w))[0], BYTE_BITS)
    system.buffers.free(_buffer(w, operation % 2 == 0, "with an even operation"))


def copy(system: System, w: Registers) -> int:
    """Move as many words as both the caller's area and the message's have."""
    if not lies_in_user(w[1], w[3]):
        raise bad_parameter(
            f"w1 and w3 are {w[1]} and {w[3]}, which is no part of the process's core"
        )
    heading, first, last, *_ = _message(system, _taken(system, w))
    operation, _ = parts(heading, BYTE_BITS)
    require(operation in (READ, WRITE) and lies_in_user(first, last), _UNINTELLIGIBLE)
    count = min(words_between(first, last), words_between(w[1], w[3]))
    source, target = (w[1], first) if operation == READ else (first, w[1])
    system.core.put(target, system.core.words(source, count))
    w[1], w[3] = 2 * count, 3 * count
    return DONE
