"""Translating and running Pascal in this process, which is quicker than starting `pix`."""

import os
import re
from unittest.mock import patch

import pytest
from cintkit.libformats.pascal.objects import read_program
from cintkit.tools.common.files import Input
from cintkit.tools.pi.translation import translate
from cintkit.vm.engine.machine import Limits
from cintkit.vm.host.captured import CapturedHost
from cintkit.vm.pascal.loading import loaded
from cintkit.vm.pascal.machine import PascalMachine, Settings

from .process import ROOT, Result, as_bytes
from .workspace import STITCHED

ENGINES = ("interp", "python", "jit")
CASES = ROOT / "tests/conformance/pascal"
on_each_engine = pytest.mark.parametrize(
    "engine", ["jit", *(pytest.param(each, marks=pytest.mark.slow) for each in ENGINES[:2])]
)


def program(body, declarations=""):
    """A source whose declarations are on line 2, and whose body starts on line 4."""
    return f"program t(input, output);\n{declarations}\nbegin\n{body}\nend.\n"


def read_beside_cases(path):
    return (CASES / path).read_bytes() if (CASES / path).is_file() else None


def translated(source, flags="", read=read_beside_cases):
    return translate(Input("t.p", as_bytes(source)), flags, [], read)


def findings(source, flags=""):
    """Each message of the translator without its notes, as in `4:7: error: ...`."""
    return re.findall(r"(?m)^t\.p:(\d+:\d+: (?!note).*)", translated(source, flags).messages)


def image_for(source, flags=""):
    result = translated(source, flags)
    assert result.object_file, result.messages
    return loaded(read_program(result.object_file, "obj"), "obj")


def run_image(image, engine="interp", stdin="", folder="", limits=None, sandbox=None, **settings):
    """The time in the closing line is made 0.00. On the jit all code is stitched."""
    host = CapturedHost(sandbox, folder=str(folder), stdin=as_bytes(stdin), output_limit=5_000_000)
    given = Settings(**{"arguments": ["t.p"]} | settings)
    with patch.dict(os.environ, STITCHED):
        machine = PascalMachine(image, given, host, limits or Limits(seconds=60), engine)
    with machine:
        status, (out, err) = machine.run().status, host.written()
    return Result(status, out, re.sub(r"[\d.]+ seconds", "0.00 seconds", err.decode("latin-1")))


def run(source, engine="interp", flags="", **settings):
    return run_image(image_for(source, flags), engine, **settings)
