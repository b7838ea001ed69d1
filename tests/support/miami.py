"""Writing and running programs in the Miami dialect."""

from pathlib import Path

import pytest
from cintkit.tools.common.files import Input
from cintkit.tools.miami.modules import Modules

from .workspace import STITCHED

PROGRAMS = Path(__file__).parents[1] / "vm/miami/programs"
ENGINES = ("python", "interp", "jit")

on_each_engine = pytest.mark.parametrize(
    "engine", ["python", pytest.param("interp", marks=pytest.mark.slow), "jit"]
)


def program(body, declarations=""):
    """The declarations are on line 2, and the body starts on the line after their last."""
    return f'import "io"\n{declarations}\nlet start(argv) be {{ {body} }}\n'


def run(work, source, *options, **settings):
    """On the jit all its code is stitched."""
    settings["env"] = STITCHED | settings.get("env", {})
    return work.run("miami", "run", work.write("prog.b", source), *options, **settings)


def build(source, path="prog.b"):
    """An executable, made in this process."""
    modules = Modules(leaves_files=False)
    module = modules.compile(Input(path, source.encode("latin-1"))).module
    return modules.link(path, module, from_source=True)
