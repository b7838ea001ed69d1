"""What is written in two notations says the same in both."""

import re
import shutil
import subprocess

import pytest
from cintkit.vm.engine.native.elf import ElfObject
from cintkit.vm.executable import conventions
from cintkit.vm.executable.machine import MACHINE
from cintkit.vm.executable.platforms import PLATFORMS, SYSTEM_CALLS, TRANSFER

from tests.support import ROOT

ASSEMBLERS = {"x86-64": "x86_64-linux-gnu-as", "arm64": "aarch64-linux-gnu-as"}
SYNTAX = {"x86-64": ".intel_syntax noprefix", "arm64": ""}


@pytest.fixture(scope="module")
def manifests(module_work):
    source = module_work.write("x.b", f'GET "{ROOT}/sysb/native/flat/machine.h"')
    listing = module_work.run("bcpl", "--xref", source, "-o", "x").ok().text
    rows = re.findall(r"(?m)^(\w+) M:(\S+) DEF", listing)
    return {name: int(text.replace("#x", "0x"), 0) for name, text in rows}


def with_prefix(manifests, prefix):
    return {
        name.removeprefix(prefix): n for name, n in manifests.items() if name.startswith(prefix)
    }


def test_the_runtimes_header(manifests):
    assert with_prefix(manifests, "Machine_") == {name: n for n, name in enumerate(MACHINE)}
    generic = {name: numbers[0] for name, numbers in SYSTEM_CALLS.items() if name != "sigaltstack"}
    assert with_prefix(manifests, "Linux_") == generic
    assert manifests["Store_base"] == conventions.STORE


@pytest.mark.slow
@pytest.mark.parametrize("cpu", PLATFORMS)
def test_each_stub_is_what_its_words_say(work, cpu):
    assert shutil.which(ASSEMBLERS[cpu]), "install the package binutils for this processor"
    for stub in PLATFORMS[cpu].stubs:
        lines = [SYNTAX[cpu], *(words for _, words in PLATFORMS[cpu].lines_of(stub)), ""]
        command = [ASSEMBLERS[cpu], "-o", work / "stub.o"]
        subprocess.run(command, input="\n".join(lines), text=True, check=True)
        elf = ElfObject((work / "stub.o").read_bytes())
        code = elf.content(elf.sections[elf.section_names().index(".text")])
        assert code == PLATFORMS[cpu].code_of(stub), stub


@pytest.mark.parametrize("cpu", PLATFORMS)
def test_transfer_saves_the_registers_where_they_lie(cpu):
    assert conventions.TOP.offset + conventions.STORE == conventions.PRIVATE
    assert f"{conventions.PRIVATE:#x}" in PLATFORMS[cpu].stubs[TRANSFER]
