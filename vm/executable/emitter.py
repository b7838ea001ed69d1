"""The engine's LLVM emitter, with what the code of an executable needs besides."""

from collections.abc import Sequence

from ..engine.arena import DOUBLE, INDEX, Type
from ..engine.emit.emitter import Variable
from ..engine.emit.llvm import LlvmEmitter, type_name, typed
from ..engine.emit.values import Value
from .conventions import MATHS, STORE

# There is no C library for a loop to turn into, and a wild address may be 0.
_ATTRIBUTES = '"frame-pointer"="all" "no-builtins" null_pointer_is_valid'
# A call keeps its caller's frame, so that a backtrace is whole and endless recursion overflows. But
# after a change of coroutine each return is mispredicted, so the calls that lead to one are jumps.
KEEP_FRAMES, TAIL_CALLS = '"disable-tail-calls"="true"', ""


def quoted(text: bytes) -> str:
    """Any bytes, as a string of LLVM's."""
    plain = (32 <= byte < 127 and byte not in b'"\\' for byte in text)
    pieces = (chr(b) if is_plain else f"\\{b:02X}" for b, is_plain in zip(text, plain, strict=True))
    return f'"{"".join(pieces)}"'


class ModuleEmitter(LlvmEmitter):
    """It gathers a whole module. In each function, `%base` is the store."""

    def __init__(self, is_small: bool = False) -> None:
        super().__init__()
        self._attributes = f"attributes #0 = {{ {_ATTRIBUTES}{' optsize' if is_small else ''} }}"
        self.location = ""  # the metadata that says where in the source the next code comes from
        self._definitions: list[str] = []
        self._defined: set[str] = set()
        self._referred: dict[str, str] = {}  # each with its declaration, in case it is outside

    def write(self, line: str) -> None:
        super().write(f"{line}, !dbg {self.location}" if self.location else line)

    def begin(self, *types: Type) -> list[Value]:
        """Start a function, and give its parameters."""
        self._parameters = [self.parameter(f"a{n}", type_) for n, type_ in enumerate(types)]
        self.write(f"%base = inttoptr i64 {STORE} to ptr")
        return self._parameters

    def finish(
        self,
        name: str,
        result: Type,
        linkage: str = "dso_local",
        attributes: str = KEEP_FRAMES,
        scope: str = "",
    ) -> None:
        """End the function that `begin` started. `scope` is its metadata, if it has any."""
        heading = f"{linkage} {type_name(result)} {_symbol(name)}({typed(*self._parameters)})"
        parts = "#0", attributes, 'section ".text"', scope and f"!dbg {scope}"
        self._definitions.append(self.function(heading, " ".join(filter(None, parts))))
        self._defined.add(name)
        self.location = ""

    def zeroed(self, name: str, type_: Type) -> Variable:
        """A variable that holds 0 from the function's start, wherever it is first mentioned."""
        variable = self.declare(name, type_)
        self._allocations.append(f"store {type_name(type_)} 0, ptr %{name}")
        return variable

    def give(self, value: Value) -> None:
        self.end(f"ret {typed(value)}")

    def address(self, name: str, type_: Type = INDEX) -> Value:
        """The address of a function of this module, or of anything that the linker knows."""
        self._referred.setdefault(name, f"{_symbol(name)} = external dso_local global [0 x i8]")
        return Value(self, type_, f"ptrtoint (ptr {_symbol(name)} to {type_name(type_)})")

    def invoke(
        self, callee: str | Value, result: Type, *arguments: Value, attributes: str = ""
    ) -> Value:
        """Call a function by its symbol or its address.

        LLVM may not merge two calls, since a backtrace tells them apart by where they return to.
        """
        if isinstance(callee, str):
            function, types = _symbol(callee), ", ".join(type_name(each.type) for each in arguments)
            self._referred[callee] = f"declare dso_local {type_name(result)} {function}({types})"
        else:
            function = self.result(INDEX, f"inttoptr {typed(callee)} to ptr").text
        call = f"call {type_name(result)} {function}({typed(*arguments)}) nomerge {attributes}"
        return self.result(result, call.rstrip())

    def math(self, name: str, *arguments: Value) -> Value:
        """What no processor needs a library for is done in line. The layer has the rest."""
        if name in ("sqrt", "copysign"):
            return super().math(name, *arguments)
        return self.invoke(MATHS + name, DOUBLE, *arguments)

    def own_frame(self) -> Value:
        """Where the function's frame lies on the processor's stack."""
        self.declarations.add("declare ptr @llvm.frameaddress.p0(i32)")
        frame = self.result(INDEX, "call ptr @llvm.frameaddress.p0(i32 0)").text
        return self.result(INDEX, f"ptrtoint ptr {frame} to i64")

    def table(self, name: str, type_: Type, items: Sequence[object], section: str) -> None:
        """Define an array that the linker is to find by its section."""
        element = type_name(type_)
        content = ", ".join(f"{element} {item}" for item in items)
        self._define(name, f"[{len(items)} x {element}] [{content}]", section, type_.size)

    def text_table(self, name: str, text: bytes, section: str = ".rodata") -> None:
        self._define(name, f"[{len(text)} x i8] c{quoted(text)}", section, 8)

    def _define(self, name: str, content: str, section: str, alignment: int) -> None:
        place = f'section "{section}", align {alignment}'
        self._definitions.append(f"{_symbol(name)} = dso_local constant {content}, {place}\n")
        self._defined.add(name)

    def module(self, *metadata: str) -> str:
        """The text of all that has been defined."""
        outside = (text for name, text in self._referred.items() if name not in self._defined)
        parts = (
            *self._definitions,
            *outside,
            *sorted(self.declarations),
            self._attributes,
            *metadata,
        )
        return "\n".join((*parts, ""))


def _symbol(name: str) -> str:
    return "@" + quoted(name.encode("latin-1"))
