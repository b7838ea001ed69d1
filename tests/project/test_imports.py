"""Who may import whom, as docs/architecture.md draws it, and what only the host may touch."""

import ast
import re
import sys
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

DEPENDENCIES = {"construct", "tomli", "llvmlite"}
WITH_PYGAME = {
    f"vm.media.{name}" for name in ("window_process", "speaker_process", "pygame_events")
}
# The extra `editor`, and the one folder that may import each of its packages.
EDITOR = {
    **dict.fromkeys(("pygls", "lsprotocol"), "tools.bcpl_langserver"),
    "pygments": "tools.pygments_lexer",
}
MACHINES = ["vm.debug", "vm.portable", "vm.miami", "vm.pascal", "vm.rc4000"]

# A folder may import those in its row, and whatever they may import.
ROWS = {
    "libformats": [],
    "vm.host": ["libformats"],
    "vm.engine": ["vm.host"],
    "vm.syscalls": ["vm.engine"],
    "vm.cintcode": ["vm.engine"],
    "vm.media": ["vm.syscalls"],
    "vm.network": ["vm.syscalls"],
    "vm.cintsys": ["vm.cintcode", "vm.media", "vm.network"],
    "vm.cintpos": ["vm.cintsys"],
    "vm.debug": ["vm.cintsys", "vm.cintpos"],
    "vm.portable": ["vm.syscalls"],
    "vm.miami": ["vm.engine"],
    "vm.pascal": ["vm.engine"],
    "vm.rc4000": ["vm.engine"],
    "vm.executable": ["vm.engine"],
    "tools.common": ["libformats", "vm.host"],
    "tools.frontend": ["tools.common"],
    "tools.frontend.bcpl": ["tools.frontend"],
    "tools.frontend.pascal": ["tools.frontend"],
    "tools.running": ["tools.common", *MACHINES],
    **{
        f"tools.{name}": ["tools.frontend.bcpl"]
        for name in ("bcpl", "bcpl_lint", "bcpl_fmt", "bcpl_langserver", "pygments_lexer")
    },
    **{f"tools.{name}": ["tools.running"] for name in ("cintsys", "interp", "sysdebug", "embed")},
    "tools.miami": ["tools.frontend", "tools.running"],
    **{f"tools.{name}": ["tools.frontend.pascal"] for name in ("pi", "pxp")},
    "tools.rcdo": ["tools.frontend.bcpl", "tools.running"],
    **{f"tools.{name}": ["tools.common", "vm.executable"] for name in ("natbcpl", "ocode_llvm")},
    "tools.bcpl_explore": ["tools.frontend.bcpl"],
    "tools.px": ["tools.running"],
    "tools.pix": ["tools.frontend.pascal", "tools.running"],
}
ANY_OTHER_TOOL = ["tools.common"]
# The debugger reads BCPL with the compiler's front end, which this one module hands to it.
BRIDGES = {("tools.running.expressions", "tools.frontend.bcpl.fragments")}

# Some operating system lacks these, or they act on the whole process.
HOST_MODULES = {"signal", "termios", "tty", "fcntl", "resource", "readline", "select", "pty", "pwd"}
HOST_TEXT = r"\bos\.(environ|getenv|putenv|dup2)\b|\bsys\.(stdin|stdout|stderr)\b|(?<![\w.])print\("
PROCESS_WIDE = {"STDIN", "STDOUT", "STDERR", "say", "signals", "process_stops", "keys"}
# Each runs before, or without, a host.
OWN_PROCESSES = {"tools.start", "vm.engine.native.worker", "vm.media.helping", *WITH_PYGAME}


def sources():
    paths = [p for folder in ("libformats", "vm", "tools") for p in (ROOT / folder).rglob("*.py")]
    assert len(paths) > 200
    return {".".join(p.relative_to(ROOT).with_suffix("").parts): p.read_text() for p in paths}


def imports(module, source):
    """The full name of everything that a module imports, wherever it does so."""
    package = "cintkit." + module.rpartition(".")[0]
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{origin}.{alias.name}" for alias in node.names)


def folder_of(name):
    rows = [row for row in ROWS if f"{name}.".startswith(f"{row}.")]
    return max(rows, key=len, default=".".join(name.split(".")[:2]))


def reach_of(folder):
    below = ROWS.get(folder, ANY_OTHER_TOOL if folder.startswith("tools.") else [])
    return {folder}.union(*map(reach_of, below))


def may_import(module, name):
    top, _, ours = name.partition(".")
    is_host = folder_of(module) == "vm.host" or module in OWN_PROCESSES
    if top == "pygame":
        return module in WITH_PYGAME
    if top in EDITOR:
        return folder_of(module) == EDITOR[top]
    if top != "cintkit":
        return top in sys.stdlib_module_names | DEPENDENCIES and (
            is_host or top not in HOST_MODULES
        )
    is_process_wide = ours.startswith("vm.host.") and ours.rpartition(".")[2] in PROCESS_WIDE
    if is_process_wide and module.startswith("vm.") and not is_host:
        return False  # A machine has only the host that it is given.
    return folder_of(ours) in reach_of(folder_of(module)) or (module, ours) in BRIDGES


def breaches(module, source):
    found = [name for name in imports(module, source) if not may_import(module, name)]
    if folder_of(module) != "vm.host" and module not in OWN_PROCESSES:
        found += [each[0] for each in re.finditer(HOST_TEXT, without_strings(source))]
    return [f"{module}: {each}" for each in found]


def without_strings(source):
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant):
            node.value = ""
    return ast.unparse(tree)


def cycle_in(modules):
    def holder(name):
        name = name.removeprefix("cintkit.")
        above = name.rpartition(".")[0]
        return next(filter(modules.__contains__, (name, above, f"{above}.__init__")), None)

    graph = {name: set(map(holder, imports(name, text))) - {name} for name, text in modules.items()}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_the_rules_hold():
    assert [each for module, text in sources().items() for each in breaches(module, text)] == []


def test_there_is_no_cycle():
    assert cycle_in(sources()) is None


def test_every_row_is_a_folder_and_every_folder_of_the_machines_has_a_row():
    folders = set(map(folder_of, sources())) - {"vm.__init__"}
    assert folders >= set(ROWS) >= {each for each in folders if each.startswith("vm.")}


@pytest.mark.parametrize(
    ("module", "source"),
    [
        ("libformats.objects", "from ..vm.host import memory"),
        ("vm.syscalls.files", "def f():\n  from ...tools.common import files"),
        ("vm.syscalls.files", "if TYPE_CHECKING:\n  from ..cintcode.processor import Processor"),
        ("vm.cintsys.system", "from ..debug.observers import observers_of"),
        ("vm.miami.machine", "from ..syscalls import table"),
        ("vm.miami.machine", "from ..host.streams import STDOUT"),
        ("vm.host.files", "from ..engine.faults import Fault"),
        ("vm.engine.machine", "import signal"),
        ("vm.syscalls.names", "path = os.environ['BCPLPATH']"),
        ("tools.procode", "from . import hexdump"),
        ("tools.procode", "from .running import hosts"),
        ("tools.cintsys.main", "import cintkit.tools.bcpl.pipeline"),
        ("tools.embed", "from .frontend.source import Source"),
        ("tools.frontend.source", "from .bcpl import analysis"),
        ("tools.common.main", "from ...vm.engine.faults import Fault"),
        ("tools.hexdump", "import pytest"),
        ("vm.media.display", "import pygame"),
        ("tools.bcpl_fmt", "from pygls import uris"),
        ("tools.bcpl_langserver.server", "from .. import bcpl_fmt"),
    ],
)
def test_a_breach_is_seen(module, source):
    assert breaches(module, source)


@pytest.mark.parametrize("hidden", ["def f():", "if TYPE_CHECKING:"])
def test_a_hidden_cycle_is_seen(hidden):
    assert cycle_in({"vm.a": "from .b import B", "vm.b": f"{hidden}\n  from . import a"})
