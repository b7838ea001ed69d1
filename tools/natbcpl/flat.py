"""The route to an x86-64 or arm64 executable, whose addresses are words of one flat store."""

from argparse import Namespace
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ...libformats.errors import InputError, Place
from ...libformats.target import DEFAULT_TARGET, Target
from ...vm.engine import cache
from ...vm.engine.native.target import identity, llvmlite_folder
from ...vm.executable.linking.linker import Sizes, link
from ...vm.executable.linking.objects import NativeObject, read_object
from ...vm.executable.platforms import Platform
from ...vm.host.facts import usable_cores
from ..common.files import read_input
from ..common.main import say
from .sources import Source, compiled_library, heap_words, run_our_tool
from .warnings import warnings


def library(platform: Platform, target: Target, folder: Path) -> list[NativeObject]:
    """The layer and the runtime. They are made in the folder unless the cache has them."""

    def layer() -> tuple[object, ...]:
        from ...vm.executable.compiler import object_file
        from ...vm.executable.layer import layer_text

        code = object_file(layer_text(platform, target), platform)
        return read_object(code, "the layer", is_layer=True).plain()

    with ThreadPoolExecutor() as pool:
        runtime = pool.submit(library_part, "runtime", platform, target, folder)
        plain = cache.remembered("layer", (platform.name, target.name, identity()), layer)
    return [NativeObject.from_plain(plain), runtime.result()]


def library_part(name: str, platform: Platform, target: Target, folder: Path) -> NativeObject:
    """The object of "runtime" or "classic"."""
    ocode = compiled_library(f"{name}.ocode", target.edition, target.word_bits)

    def make() -> tuple[object, ...]:
        output = folder / f"{name}.o"
        flags = f"--cpu={platform.name}", f"--word={target.word_bits}", f"-o={output}"
        run_our_tool("ocode_llvm", *flags, "--small", str(ocode))
        return read_object(output.read_bytes(), str(ocode)).plain()

    key = platform.name, target.name, identity(), ocode.read_bytes()
    return NativeObject.from_plain(cache.remembered("runtime", key, make))


class _Unit:
    """One source on its way to STEM.o, through STEM.ocode if it is BCPL."""

    def __init__(self, source: Source, platform: Platform, options: Namespace) -> None:
        self.source, self._platform, self._options = source, platform, options
        self._ocode, self._piped = source.path, source.piped
        self._word = options.word or (DEFAULT_TARGET.word_bits if source.is_bcpl else None)

    def compile(self, system: str, warns: bool) -> None:
        if self.source.is_bcpl:
            flags = f"--word={self._word}", "--notes"
            self._ocode, self._piped = self.source.compile("ocode", system, warns, *flags), None

    def translate(self) -> None:
        name, code = self.source.name, self.source.data
        if not self.source.is_object:
            code = read_input(self._translated(".o", "object")).data
            if self._options.keep:
                self._translated(".ll", "llvm")
        self.native = read_object(code, name)
        self.description = self.native.description(name)

    def _translated(self, suffix: str, kind: str) -> str:
        output = self.source.product(suffix)
        flags = [f"--cpu={self._platform.name}", f"--emit={kind}", f"-o={output}"]
        flags += [f"--word={self._word}"] if self._word else []
        flags += ["-g"] if self._options.debug else []
        run_our_tool("ocode_llvm", *flags, "--", self._ocode, text=self._piped)
        return output

    def check(self, target: Target) -> None:
        """Refuse OCODE or an object that was made for another target."""
        for option, own, wanted in (
            ("--cpu", self.native.cpu, self._platform.name),
            ("--word", self.description.word_bits, target.word_bits),
            ("--edition", self.description.edition, target.edition),
        ):
            if own != wanted:
                message = f"this was made for {option} {own}, but the executable is for {wanted}"
                raise InputError(f"{message}; give that option", Place(self.source.name))


def _translate(units: Sequence[_Unit], system: str, warns: bool) -> None:
    """The compiler's messages come in order, and then LLVM works on every core."""
    for unit in units:
        unit.compile(system, warns)
    with ThreadPoolExecutor(usable_cores()) as pool:
        list(pool.map(_Unit.translate, units))


def build(
    sources: Sequence[Source], platform: Platform, options: Namespace, scratch: Path
) -> bytes:
    """The bytes of the executable. If one source is classic all are, to share their globals."""
    if not llvmlite_folder():
        raise InputError(f"code for {platform.name} needs llvmlite; install it, or use --cpu i386")
    target = Target(options.edition, options.word or DEFAULT_TARGET.word_bits, "native")
    units = [_Unit(source, platform, options) for source in sources]
    with ThreadPoolExecutor() as pool:
        made = pool.submit(library, platform, target, scratch)
        _translate(units, "native", warns=not options.no_warnings)
    parts = made.result()
    if any(unit.description.is_classic for unit in units):
        others = [unit for unit in units if not unit.description.is_classic]
        _translate([unit for unit in others if unit.source.is_bcpl], "classic", warns=False)
        parts.append(library_part("classic", platform, target, scratch))
    for unit in units:
        unit.check(target)
    if not options.no_warnings:
        given = [each.description("the library") for each in parts if each.described]
        for warning in warnings(given, [(unit.source.name, unit.description) for unit in units]):
            say(warning)
    sizes = Sizes(heap_words(options.stack, options.memory), options.stack)
    return link(platform, target.word_bits, parts, [unit.native for unit in units], sizes)
