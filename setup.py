"""Adds the BCPL half of cintkit to a wheel: sysb/ and com/, and all that is compiled from them."""

import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithSystem(build_py):
    def run(self) -> None:
        if self.editable_mode:  # A checkout is compiled by make.
            return super().run()
        package = Path(self.build_lib, "cintkit").resolve()
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        for folder in ("sysb", "com"):
            shutil.copytree(folder, package / folder, ignore=shutil.ignore_patterns("cin"))
        subprocess.run([sys.executable, "-BPc", _COMPILE, package.parent], cwd=package, check=True)


# The compiler that runs is the one that has just been copied, whatever else is installed.
_COMPILE = """
import runpy, sys
sys.path.insert(0, sys.argv[1])
sys.argv[1] = "all"
runpy.run_module("cintkit.tools.bcpl.sysbuild", run_name="__main__", alter_sys=True)
"""

setup(cmdclass={"build_py": BuildWithSystem})
