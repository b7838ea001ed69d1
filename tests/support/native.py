"""Native executables for tests that need many, made without starting a process for each tool."""

import pytest
from cintkit.libformats.sial.text import read_sial
from cintkit.libformats.target import Target
from cintkit.tools import natbcpl
from cintkit.tools.bcpl import sial
from cintkit.tools.sial_386.sections import outline, translate

from tests.support.compiling import translated


def assembler_text(text, name, edition=2024):
    """What sial-386 makes of some SIAL."""
    edition, sections, _ = read_sial(text, name, edition)
    return "".join(translate(list(map(outline, sections)), sections, edition, name))


@pytest.fixture(scope="session")
def runtime_objects(tmp_path_factory):
    made = {}

    def of(edition):
        if edition not in made:
            folder = tmp_path_factory.mktemp("runtime")
            made[edition] = natbcpl.runtime(edition, natbcpl.Binutils(), folder)
        return made[edition]

    return of


class Native:
    def __init__(self, work, runtime_objects):
        self.work, self.runtime_objects = work, runtime_objects

    def from_sial(self, text, edition=2024, name="prog"):
        binutils, folder = natbcpl.Binutils(), self.work.path
        self.work.write("code.s", assembler_text(text, name, edition))
        code = binutils.assemble(folder / "code.s", folder / "code.o")
        return natbcpl.link(binutils, [*self.runtime_objects(edition), code], folder / name)

    def build(self, source, edition=2024, name="prog", file="prog.b"):
        program = translated(source, Target(edition, 32, "native"), file)
        return self.from_sial(sial.write(program), edition, name)

    def run(self, source, *arguments, edition=2024, **settings):
        return self.work.run(self.build(source, edition), *arguments, **settings)


@pytest.fixture
def native(work, runtime_objects):
    return Native(work, runtime_objects)
