"""Stencils as LLVM's text, each with the Python that finds what goes in its holes.

A stencil is a function of the busy registers, as an interpreter's handler is. It ends by jumping
to an outside symbol:

    next      the stencil after it
    jumpN     the code for an early pc
    redo      a stub that has the interpreter do the whole instruction, as nothing has changed yet
    arrive    the interpreter, which looks for the code of any pc
    leave     the interpreter's way back to Python

A run of instructions that only go on to the next *owes* its fuel, and the first that may go
elsewhere pays for them all.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from ..arena import INDEX, Region
from ..emit.interpreter import InstructionSet, NativeCpu
from ..emit.llvm import SAVE_NOTHING, type_name
from ..emit.values import Operand, Value
from ..state import SPENT
from .places import LONGEST_RUN
from .staging import StagingEmitter

PARAMETERS = "pc, owed, usual, rare"  # of the Python for a stencil

# With so few calls, a rare block counts as never run, and LLVM moves it to a section of its own.
_PROFILE = '!prof !{!"function_entry_count", i64 100}'
# It keeps LLVM from making the jump after it conditional, so that the jump can be cut off.
_BARRIER = 'call void asm sideeffect "", ""()'
_NO_TABLES = '"no-jump-tables"="true"'


@dataclass
class Draft:
    """One way through one meaning. Its function has this name in both languages."""

    name: str
    text: str  # for LLVM
    lines: list[str]  # of Python, given the `PARAMETERS`
    holes: dict[str, Value]  # the Python for each symbol that stands for a number or a pc
    returns_to: Value | None  # where the call that it makes will come back
    owes: bool  # whether it leaves its fuel for a later stencil to pay

    @property
    def is_joint(self) -> bool:
        """Whether it stands for no instruction, so that the interpreter cannot take its place."""
        return self.name in _JOINTS


class _StencilCpu(NativeCpu):
    emitter: StagingEmitter

    def __init__(self, emitter: StagingEmitter, instructions: InstructionSet, pays: bool) -> None:
        super().__init__(emitter, instructions, "musttail call")
        self._pc, self._fuel = self.places.pc, instructions.state.fuel
        self.parameters = self.receive()
        self[self._pc] = emitter.early_parameter("pc", self._pc.type)
        self.owed = emitter.early_parameter("owed", INDEX)
        self._fetched = [self._pc]  # the registers that the next instruction sets afresh
        self._on_entry = {register: self[register] for register in self._variables}
        self._pays = pays
        self.owes = self.goes_elsewhere = False
        self.destinations: dict[str, Value] = {}
        self.returns_to: Value | None = None

    def obey(self, opcode: int) -> None:
        """Write a whole instruction, from its probe on."""
        instructions, emitter = self._instructions, self.emitter
        instructions.probe(self)
        instructions.fetch(self)
        self._fetched = [each for each in self._variables if emitter.is_early(self[each])]
        emitter.has_effects = False  # `redo` goes on from after the probe.
        if self._pays:
            self.stop_if(self[self._fuel] < self.owed + 1 + LONGEST_RUN, SPENT)
            self[self._fuel] -= self.owed + 1
        instructions.execute(self, opcode)

    def spend_fuel(self) -> None:
        self.owes = not self._pays

    def expect_return(self, pc: Value) -> None:
        if self.emitter.is_reached and self.emitter.is_early(pc):
            self.returns_to = self.emitter.in_python(pc)

    def stop(self, code: int, detail: Operand = 0) -> None:
        if self.emitter.has_effects:
            super().stop(code, detail)
        else:
            self.leave()

    def leave(self) -> None:
        if self.emitter.has_effects:
            self._note_way_out()
            self.jump_to("@leave")
        else:
            self.jump_to("@redo", self._on_entry | self._unset())

    def proceed(self) -> None:
        if not self.emitter.is_early(self[self._pc]):
            self._note_way_out()
            with self.emitter.when(~self.is_stitched(slot := self.slot()), rare=True):
                self.jump_to("@arrive")
            self.enter_stitched_code(slot)
        elif self.emitter.depth:
            self.jump_early(f"jump{len(self.destinations)}")
        else:
            self.jump_early("next")

    def arrive(self) -> None:
        self.proceed()

    def jump_early(self, symbol: str) -> None:
        if symbol == "next":
            self.emitter.write(_BARRIER)
        else:
            self._note_way_out()
        if self.emitter.is_reached:
            self.destinations[symbol] = self.emitter.in_python(self[self._pc])
        self.jump_to(f"@{symbol}", self._unset())

    def _note_way_out(self) -> None:
        self.goes_elsewhere |= self.emitter.is_reached

    def _unset(self) -> dict[Region, Value]:
        return {each: Value(self.emitter, each.type, "poison") for each in self._fetched}


class Drafter:
    """`regions` are those that the Python reads, and `declarations` what LLVM's text needs."""

    def __init__(self, instructions: InstructionSet) -> None:
        self._instructions = instructions
        self.regions: dict[str, Region] = {}
        self.declarations: set[str] = set()

    def drafts(self) -> Iterator[Draft]:
        """The first way of opcode N is called `opN`."""
        for opcode in filter(self._instructions.is_stitched, range(self._instructions.opcodes)):
            yield from self._ways(f"op{opcode}", partial(_StencilCpu.obey, opcode=opcode))
        for name, body in _JOINTS.items():
            yield from self._ways(name, partial(self._joint, body))

    def opcode_finder(self) -> list[str]:
        """Lines of Python that return the opcode at `pc`, or None."""
        emitter = StagingEmitter((), lambda _: "None", None)
        opcode = self._instructions.fetch(_StencilCpu(emitter, self._instructions, False))
        return [*emitter.python.lines, f"return {emitter.in_python(opcode).text}"]

    def _joint(self, body: Callable[[_StencilCpu, Region], None], cpu: _StencilCpu) -> None:
        fuel = self._instructions.state.fuel
        if self._instructions.spends_fuel and body is not _jump:
            cpu[fuel] -= cpu.owed
        body(cpu, fuel)

    def _ways(self, first: str, body: Callable[[_StencilCpu], None]) -> Iterator[Draft]:
        """A draft for each way through the body's choices. The one with all false is `first`."""

        def name_of(choices: list[bool]) -> str:
            return "_".join([first, *(str(n) for n, choice in enumerate(choices) if choice)])

        pending: list[list[bool]] = [[]]
        while pending:
            choices, others = pending.pop(), dict[str, list[bool]]()

            def otherwise(other: list[bool], others: dict[str, list[bool]] = others) -> str:
                others[name_of(other)] = other
                return f"{name_of(other)}({PARAMETERS})"

            cpu = self._written(body, choices, otherwise, pays=False)
            if cpu.owes and cpu.goes_elsewhere:
                cpu = self._written(body, choices, otherwise, pays=True)
            pending += others.values()
            yield self._finished(name_of(choices), cpu)

    def _written(
        self,
        body: Callable[[_StencilCpu], None],
        choices: list[bool],
        otherwise: Callable[[list[bool]], str],
        pays: bool,
    ) -> _StencilCpu:
        emitter = StagingEmitter(choices, otherwise, self._instructions.guarded_code)
        body(cpu := _StencilCpu(emitter, self._instructions, pays))
        if not emitter.ended:
            cpu.proceed()
        return cpu

    def _finished(self, name: str, cpu: _StencilCpu) -> Draft:
        emitter = cpu.emitter
        self.regions |= emitter.python.regions
        self._declare(emitter, cpu)
        heading = f"{SAVE_NOTHING} void @{name}(ptr %base, {cpu.parameters}) {_NO_TABLES}"
        text, holes = emitter.function(heading, _PROFILE), emitter.holes | cpu.destinations
        return Draft(name, text, emitter.python.lines, holes, cpu.returns_to, cpu.owes)

    def _declare(self, emitter: StagingEmitter, cpu: _StencilCpu) -> None:
        """A hole is weak, or LLVM would take it that it is never 0."""
        types = ", ".join(type_name(each.type) for each in self._instructions.busy_registers)
        jumps = (f"jump{n}" for n in range(len(cpu.destinations) + 1))
        self.declarations |= emitter.declarations
        self.declarations |= {
            f"@{each} = extern_weak dso_local global i8" for each in emitter.holes
        }
        self.declarations |= {
            f"declare dso_local {SAVE_NOTHING} void @{each}(ptr, {types})"
            for each in ("next", "redo", "obey", "arrive", "leave", *jumps)
        }


def _pay(cpu: _StencilCpu, fuel: Region) -> None:
    with cpu.emitter.when(cpu[fuel] < LONGEST_RUN, rare=True):
        cpu.jump_to("@arrive")


def _jump(cpu: _StencilCpu, fuel: Region) -> None:
    cpu.jump_early("jump0")


# The stencils that stand for no instruction. All but the last pay what is owed.
_JOINTS: dict[str, Callable[[_StencilCpu, Region], None]] = {
    "to_redo": lambda cpu, fuel: cpu.jump_to("@obey"),
    "to_arrive": lambda cpu, fuel: cpu.jump_to("@arrive"),
    "pay": _pay,
    "to_label": _jump,
}
