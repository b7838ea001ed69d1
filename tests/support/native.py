"""Native executables for tests that need many, made without starting a process for each tool."""

import platform
import shlex
import shutil
from functools import cache
from typing import NamedTuple

import pytest
from cintkit.libformats.sial.text import read_sial
from cintkit.libformats.target import Target
from cintkit.tools.bcpl import sial
from cintkit.tools.natbcpl import flat, i386
from cintkit.tools.natbcpl.binutils import Binutils
from cintkit.tools.natbcpl.sources import heap_words
from cintkit.tools.sial_386.sections import outline, translate
from cintkit.vm.executable import compiler
from cintkit.vm.executable.linking.linker import Sizes, link
from cintkit.vm.executable.linking.objects import read_object
from cintkit.vm.executable.platforms import PLATFORMS
from cintkit.vm.executable.translate import modules

from tests.support import program
from tests.support.compiling import translated

STACK, MEMORY = 50_000, 8_000_000
# It reads calls of sys as five words each, and writes the result and result2 of each.
SYS_CALLS = program(
    """LET v = VEC 4
      WHILE readwords(v, 5) = 5 DO
      { result2 := 0
        v!0 := sys(v!0, v!1, v!2, v!3, v!4)
        v!1 := result2
        writewords(v, 2)
      }"""
)


class Kind(NamedTuple):
    """A kind of executable."""

    cpu: str = "i386"
    word_bits: int = 32

    def __str__(self):
        return f"{self.cpu}-{self.word_bits}"


I386, X86, X86_WIDE = Kind(), Kind("x86-64"), Kind("x86-64", 64)
ARM, ARM_WIDE = Kind("arm64"), Kind("arm64", 64)


def emulator_for(cpu):
    """The words that must come before such an executable on this host."""
    if cpu != "arm64" or platform.machine() == "aarch64":
        return []
    found = shutil.which("qemu-aarch64-static") or shutil.which("qemu-aarch64")
    assert found, "install the package qemu-user-static"
    return [found]


def assembler_text(text, name, edition=2024):
    """What sial-386 makes of some SIAL."""
    edition, sections, _ = read_sial(text, name, edition)
    return "".join(translate(list(map(outline, sections)), sections, edition, name))


@pytest.fixture(scope="session")
def runtime_objects(tmp_path_factory):
    @cache
    def of(kind, edition):
        folder = tmp_path_factory.mktemp("runtime")
        if kind == I386:
            return i386.runtime(edition, Binutils(), folder)
        return flat.library(PLATFORMS[kind.cpu], Target(edition, kind.word_bits, "native"), folder)

    return of


class Native:
    def __init__(self, work, runtime_objects, kind=I386):
        self.work, self.runtime_objects, self.kind = work, runtime_objects, kind

    def from_sial(self, text, edition=2024, name="prog"):
        binutils, folder = Binutils(), self.work.path
        self.work.write("code.s", assembler_text(text, name, edition))
        code = binutils.assemble(folder / "code.s", folder / "code.o")
        objects = [*self.runtime_objects(I386, edition), code]
        return i386.link(binutils, objects, folder / name, STACK, MEMORY)

    def build(self, source, edition=2024, name="prog", file="prog.b", lines=False):
        """The path of what runs the program, which is a script if that needs an emulator."""
        ocode = translated(source, Target(edition, self.kind.word_bits, "native"), file)
        if self.kind == I386:
            return self.from_sial(sial.write(ocode), edition, name)
        linux = PLATFORMS[self.kind.cpu]
        text = modules.translate(ocode.sections, ocode.target, file, lines)
        code = read_object(compiler.object_file(text, linux), file)
        library = self.runtime_objects(self.kind, edition)
        sizes = Sizes(heap_words(STACK, MEMORY), STACK)
        content = link(linux, self.kind.word_bits, library, [code], sizes)
        if emulator := emulator_for(self.kind.cpu):
            command = shlex.join([*emulator, "-0", name, str(self._saved(f"{name}.elf", content))])
            content = f'#!/bin/sh\nexec {command} "$@"\n'
        return self._saved(name, content)

    def _saved(self, name, content):
        path = self.work / self.work.write(name, content)
        path.chmod(0o755)
        return path

    def run(self, source, *arguments, edition=2024, lines=False, **settings):
        return self.work.run(self.build(source, edition, lines=lines), *arguments, **settings)


@pytest.fixture
def native(request, work, runtime_objects):
    """It makes i386 executables, unless the test is marked by `on_kinds`."""
    return Native(work, runtime_objects, getattr(request, "param", I386))


def on_kinds(*quick, slow=()):
    """A mark that has `native` make each of these kinds in turn."""
    kinds = [*quick, *(pytest.param(kind, marks=pytest.mark.slow) for kind in slow)]
    return pytest.mark.parametrize("native", kinds, indirect=True, ids=str)
