"""An interpreter, in Python or in LLVM's text, from the meanings of a machine's instructions.

A machine describes itself as an `InstructionSet`. The result is a function `run`, which works on
the state in the arena until its fuel is spent or a meaning stops it.

The native interpreter is threaded: each opcode is a function that holds the busiest registers in
the host's, and ends by fetching the next opcode and jumping to its function. Stitched code has
the same registers, so control passes between the two by a jump.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ..arena import INDEX, Region
from ..state import SPENT, MachineState
from ..stitch.places import HOT, LONGEST_RUN, SLOTS, Places
from .emitter import Emitter, Variable
from .llvm import SAVE_NOTHING, LlvmEmitter, type_name, typed
from .python import PythonEmitter
from .values import Operand, Value


class Cpu(ABC):
    """What a meaning is handed: `cpu[register]` reads or assigns any register of the arena."""

    def __init__(self, emitter: Emitter, instructions: "InstructionSet") -> None:
        self.emitter, self._instructions = emitter, instructions
        busy = instructions.busy_registers
        self._variables = {each: emitter.declare(f"r_{each.name}", each.type) for each in busy}

    def __getitem__(self, register: Region) -> Value:
        variable = self._variables.get(register)
        return self.emitter.get(variable) if variable else self.emitter.load(register)

    def __setitem__(self, register: Region, value: Operand) -> None:
        if variable := self._variables.get(register):
            self.emitter.set(variable, value)
        else:
            self.emitter.store(register, value)

    def stop(self, code: int, detail: Operand = 0) -> None:
        """Return from the interpreter, and tell the machine's `serve` why."""
        state = self._instructions.state
        self[state.stop], self[state.detail] = code, detail
        self.leave()

    def stop_if(self, condition: Value, code: int, detail: Operand = 0) -> None:
        with self.emitter.when(condition, rare=True):
            self.stop(code, detail)

    def spend_fuel(self) -> None:
        """Pay for the next instruction, or stop."""
        fuel = self._instructions.state.fuel
        self.stop_if(self[fuel] <= 0, SPENT)
        self[fuel] -= 1

    def expect_return(self, pc: Value) -> None:  # noqa: B027
        """Say where this call will come back to, so that the code there is stitched as well."""

    def arrive(self) -> None:
        """As `proceed`, at a place for which there may be stitched code, such as a loop's head."""
        self.proceed()

    def next_opcode(self) -> Value:
        self._instructions.probe(self)
        if self._instructions.has_preludes:
            with self.emitter.when(self._instructions.needs_prelude(self)):
                self._prelude()
        return self._instructions.fetch(self)

    def _prelude(self) -> None:
        self._instructions.prelude(self)

    def take_up(self) -> None:
        for register, variable in self._variables.items():
            self.emitter.set(variable, self.emitter.load(register))

    def put_down(self) -> None:
        for register, variable in self._variables.items():
            self.emitter.store(register, self.emitter.get(variable))

    @abstractmethod
    def proceed(self) -> None:
        """Go on to the next instruction now, as a meaning does anyway at its end. Not in a loop."""

    @abstractmethod
    def leave(self) -> None:
        """Return from the interpreter."""


class InstructionSet(ABC):
    opcodes: int  # how many there are
    has_preludes = False
    spends_fuel = True  # whether its probe does
    has_stencils = False  # If it has, its state has `places`, and its meanings call `arrive`.
    guarded_code: Region | None = None  # where the code lies, if a program can change it

    def __init__(self, state: MachineState, busy_registers: Sequence[Region]) -> None:
        """The busy registers are those that are worth keeping in the host's: at most ten."""
        self.state, self.busy_registers = state, busy_registers

    @abstractmethod
    def fetch(self, cpu: Cpu) -> Value:
        """The next opcode, from 0 to `opcodes` - 1. It may stop. It is written many times."""

    @abstractmethod
    def execute(self, cpu: Cpu, opcode: int) -> None:
        """The meaning of an opcode."""

    def probe(self, cpu: Cpu) -> None:
        """What comes before each fetch. Without fuel, something else must end a slice."""
        if self.spends_fuel:
            cpu.spend_fuel()

    def is_stitched(self, opcode: int) -> bool:
        """Whether the opcode is worth a stencil, if the set `has_stencils`."""
        return True

    def needs_prelude(self, cpu: Cpu) -> Value:
        """Whether `prelude` is to run before the next instruction, if the set `has_preludes`."""
        raise NotImplementedError

    def prelude(self, cpu: Cpu) -> None:
        """Work that comes before chosen instructions. Unlike a probe it is written only once."""
        raise NotImplementedError

    def native_module(self) -> str:
        """LLVM's text for `void run(ptr base)`."""
        return native_interpreter(self, "run")


class _PythonCpu(Cpu):
    emitter: PythonEmitter

    def proceed(self) -> None:
        self.emitter.write("continue")

    def leave(self) -> None:
        self.put_down()
        self.emitter.write("return")


class _ReusingNames(PythonEmitter):
    """Python sets up every local of a function at each call, so the opcodes share theirs."""

    def execute(self, instructions: InstructionSet, cpu: Cpu, opcode: int) -> None:
        names = self._names
        instructions.execute(cpu, opcode)
        self._names = names


def python_interpreter(instructions: InstructionSet) -> tuple[str, list[Region]]:
    """The source, and the regions that it expects to find: each under its name and a `_`."""
    emitter = _ReusingNames()
    with emitter.suite("def run()"):
        cpu = _PythonCpu(emitter, instructions)
        cpu.take_up()
        with emitter.suite("while True"):
            opcodes = list(range(instructions.opcodes))
            emitter.search(
                cpu.next_opcode(), opcodes, lambda n: emitter.execute(instructions, cpu, n)
            )
    return "\n".join(emitter.lines), list(emitter.regions.values())


class NativeCpu(Cpu):
    emitter: LlvmEmitter

    def __init__(self, emitter: LlvmEmitter, instructions: InstructionSet, call: str) -> None:
        super().__init__(emitter, instructions)
        self._call = call

    def receive(self) -> str:
        """Take the busy registers as parameters, and give the list of those."""
        variables: list[Variable] = list(self._variables.values())
        for variable in variables:
            self.emitter.set(variable, self.emitter.parameter(f"{variable.name}_in", variable.type))
        return ", ".join(f"{type_name(each.type)} %{each.name}_in" for each in variables)

    def proceed(self) -> None:
        self.dispatch(self.next_opcode())

    def arrive(self) -> None:
        emitter, instructions = self.emitter, self._instructions
        if instructions.has_stencils:
            slot = self.slot()
            may_enter = self.is_stitched(slot)
            if instructions.spends_fuel:
                may_enter &= self[instructions.state.fuel] >= LONGEST_RUN
            with emitter.when(may_enter):
                self.enter_stitched_code(slot)
            misses = emitter.load(self.places.misses, slot) + 1
            emitter.store(self.places.misses, misses, slot)
            self.stop_if(misses.equals(self[self.places.enough]), HOT)
        self.proceed()

    @property
    def places(self) -> Places:
        assert self._instructions.state.places
        return self._instructions.state.places

    def slot(self) -> Value:
        """That of the pc, among the places."""
        return (self[self.places.pc] & SLOTS - 1).to(INDEX)

    def is_stitched(self, slot: Value) -> Value:
        return self.emitter.load(self.places.keys, slot).equals(self[self.places.pc])

    def enter_stitched_code(self, slot: Value) -> None:
        self.jump_to(self.emitter.pointer(self.places.addresses, slot))

    def dispatch(self, opcode: Value) -> None:
        emitter, index = self.emitter, typed(opcode.to(INDEX))
        slot = emitter.result(INDEX, f"getelementptr ptr, ptr @handlers, {index}")
        self.jump_to(emitter.result(INDEX, f"load ptr, ptr {slot.text}").text)

    def _prelude(self) -> None:
        self.jump_to("@prelude")

    def jump_to(self, function: str, instead: Mapping[Region, Value] = {}) -> None:
        """Go to a function of the busy registers, some of which may have other values instead."""
        values = typed(
            *(instead[each] if each in instead else self[each] for each in self._variables)
        )
        self.emitter.write(f"{self._call} {SAVE_NOTHING} void {function}(ptr %base, {values})")
        self.emitter.end("ret void")

    def leave(self) -> None:
        self.put_down()
        self.emitter.end("ret void")


def native_interpreter(instructions: InstructionSet, name: str) -> str:
    """A module that defines `void NAME(ptr base)`."""
    emitter = LlvmEmitter()

    def handler(name: str, body: Callable[[NativeCpu], None], linkage: str = "private") -> str:
        cpu = NativeCpu(emitter, instructions, "musttail call")
        parameters = cpu.receive()
        body(cpu)
        if not emitter.ended:
            cpu.proceed()
        return emitter.function(f"{linkage} {SAVE_NOTHING} void @{name}(ptr %base, {parameters})")

    def obey(cpu: NativeCpu) -> None:
        cpu.dispatch(instructions.fetch(cpu))

    def prelude(cpu: NativeCpu) -> None:
        instructions.prelude(cpu)
        obey(cpu)

    opcodes = range(instructions.opcodes)
    functions = [handler(f"op{n}", partial(instructions.execute, opcode=n)) for n in opcodes]
    if instructions.has_preludes:
        functions.append(handler("prelude", prelude))
    if instructions.has_stencils:
        for_stencils = {"obey": obey, "arrive": NativeCpu.arrive, "leave": NativeCpu.leave}
        functions += [handler(name, body, "") for name, body in for_stencils.items()]
    cpu = NativeCpu(emitter, instructions, "call")
    cpu.take_up()
    cpu.arrive()
    functions.append(emitter.function(f"void @{name}(ptr %base) noinline"))
    handlers = ", ".join(f"ptr @op{opcode}" for opcode in opcodes)
    table = f"@handlers = internal constant [{instructions.opcodes} x ptr] [{handlers}]"
    return "\n".join((table, *sorted(emitter.declarations), *functions))
