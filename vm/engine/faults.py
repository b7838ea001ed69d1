"""How a running program goes wrong."""

from collections.abc import Sequence
from enum import IntEnum


class FaultCode(IntEnum):
    """The stop codes that the machine itself raises. A program may `abort` with any other."""

    ILLEGAL_INSTRUCTION = 1
    BREAKPOINT = 2
    ZERO_COUNT = 3
    BAD_PC = 4
    DIVISION_BY_ZERO = 5
    WATCH = 11
    BAD_ADDRESS = 12
    INTERRUPT = 13
    BAD_FLOAT_OP = 14
    BAD_FRAME = 16
    # The reference detects none of these.
    BAD_BYTE_ADDRESS = 19
    STACK_OVERFLOW = 20
    INSTRUCTION_LIMIT = 21
    TIME_LIMIT = 22
    DEADLOCK = 23
    OUTPUT_LIMIT = 24
    MISUSE = 25  # of memory, as the checker finds


_CAUSES: dict[int, str] = {
    FaultCode.ILLEGAL_INSTRUCTION: "illegal instruction",
    FaultCode.BREAKPOINT: "BRK instruction",
    FaultCode.ZERO_COUNT: "the count given to Sys_setcount has run out",
    FaultCode.BAD_PC: "jump to {}, which is outside memory",
    FaultCode.DIVISION_BY_ZERO: "division by zero",
    FaultCode.WATCH: "the watched word at {} has changed",
    FaultCode.BAD_ADDRESS: "address {} is outside memory",
    FaultCode.BAD_FLOAT_OP: "unknown floating-point operation {}",
    FaultCode.BAD_FRAME: "the frame pointer {} is outside memory",
    FaultCode.BAD_BYTE_ADDRESS: "byte address {} is outside memory",
    FaultCode.STACK_OVERFLOW: "stack overflow",
    FaultCode.DEADLOCK: "deadlock: no task can ever run again",
}


class Fault(BaseException):
    """`detail` is the address, sub-op or other number that the fault concerns.

    It is the program's error and not ours, so it gets past any `except Exception` in a library.
    """

    appendix: Sequence[str] = ()  # lines that follow its report

    def __init__(self, code: int, detail: int = 0) -> None:
        super().__init__(code, detail)
        self.code, self.detail = code, detail

    @property
    def cause(self) -> str:
        """What has happened, in the words that every machine uses."""
        return _CAUSES[self.code].format(self.detail)


class Refusal(Fault):
    """The machine cannot do what is asked, for a reason that has no code of its own."""

    def __init__(self, reason: str, code: int = 0) -> None:
        super().__init__(code)
        self._reason = reason

    @property
    def cause(self) -> str:
        return self._reason


class Halt(Refusal):
    """It is the user who has stopped the program: by Ctrl-C, or by a limit."""

    @classmethod
    def at_ctrl_c(cls) -> "Halt":
        return cls("interrupted", FaultCode.INTERRUPT)

    @classmethod
    def out_of_time(cls, seconds: float | None) -> "Halt":
        return cls(f"the time limit of {seconds:g} s is reached", FaultCode.TIME_LIMIT)

    @classmethod
    def out_of_instructions(cls, count: int | None) -> "Halt":
        return cls(f"the instruction limit of {count} is reached", FaultCode.INSTRUCTION_LIMIT)
