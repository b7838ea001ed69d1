"""GNU's assembler and linker, which an i386 executable needs."""

import errno
import platform
import re
import shutil
import subprocess
from pathlib import Path

from ...libformats.errors import InputError
from ...vm.host import processes

_PROBE = ".globl _start\n_start: movl $1,%eax; xorl %ebx,%ebx; int $0x80\n"  # exit(0)


class Binutils:
    """GNU's assembler and linker for i386. On a host that is not an x86, they are cross tools."""

    def __init__(self) -> None:
        is_x86 = re.fullmatch(r"x86_64|i.86", platform.machine()) and platform.system() == "Linux"
        self._package = "binutils" if is_x86 else "binutils-i686-linux-gnu"
        self._as, self._ld = (self._find(name, bool(is_x86)) for name in ("as", "ld"))

    def _find(self, name: str, is_x86: bool) -> str:
        cross = f"i686-linux-gnu-{name}"
        names = [name, cross] if is_x86 else [cross]
        for path in filter(None, map(shutil.which, names)):
            return path
        advice = f"install the package {self._package}, or choose another --cpu"
        raise InputError(f"cannot find GNU '{names[0]}'; {advice}")

    def assemble(self, source: Path, output: Path) -> Path:
        self._run(self._as, "--32", source, "-o", output)
        return output

    def link(self, output: Path, *arguments: str | Path) -> Path:
        self._run(self._ld, "-m", "elf_i386", "-z", "noexecstack", "-o", output, *arguments)
        return output

    def _run(self, *command: str | Path) -> None:
        if processes.run(command, stdin=subprocess.DEVNULL):
            raise InputError(f"{command[0]} failed; it must be GNU's, from {self._package}")

    def host_runs_i386(self, folder: Path) -> bool:
        """Whether this host runs a tiny executable, which is made in the folder."""
        (source := folder / "probe.s").write_text(_PROBE)
        probe = self.link(folder / "probe", self.assemble(source, folder / "probe.o"))
        try:
            return processes.run([probe]) == 0
        except OSError as error:  # Any other failure is the folder's fault, and tells nothing.
            return error.errno != errno.ENOEXEC


def are_installed() -> bool:
    try:
        Binutils()
    except InputError:
        return False
    return True
