"""What ends a call of `do`. Each has the text of its message, and a plain reason."""

from enum import IntEnum

from ..host.stops import FAULT_STATUS

_BAD_INPUT = 1


class TroubleError(Exception):
    """`text` is what follows `***do`, and `status` is the exit status that it earns."""

    def __init__(self, text: str, reason: str, status: int = FAULT_STATUS) -> None:
        super().__init__(text, reason)
        self.text, self.reason, self.status = text, reason, status


class Cause(IntEnum):
    """Of a break."""

    INSTRUCTION, OVERFLOW, FLOAT_OVERFLOW, PARAMETER, MESSAGE = range(0, 10, 2)


class BreakError(TroubleError):
    """Code that has an interrupt address goes on there instead."""

    def __init__(self, cause: Cause, reason: str) -> None:
        super().__init__(f"break {cause:d}", reason)
        self.cause = cause


class OutsideCoreError(TroubleError):
    def __init__(self, address: int) -> None:
        super().__init__("core addr", f"address {address} is outside the store")


class Finis(Exception):
    """The file processor has been told to end the run."""


def bad_parameter(reason: str) -> BreakError:
    return BreakError(Cause.PARAMETER, reason)


def endless_wait(reason: str) -> TroubleError:
    return TroubleError("wait", f"this would wait for ever: {reason}")


def no_core(reason: str) -> TroubleError:
    return TroubleError("no core", reason, _BAD_INPUT)


def bad_input(text: str, reason: str) -> TroubleError:
    return TroubleError(text, reason, _BAD_INPUT)
