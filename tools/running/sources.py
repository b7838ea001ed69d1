"""Running a BCPL source, which another process compiles."""

from collections.abc import Sequence
from contextlib import nullcontext
from functools import partial
from typing import TYPE_CHECKING, Any

from ...libformats.errors import InputError
from ...libformats.target import Target
from ...vm.cintsys.modules import LoadModule
from ...vm.host.host import Host
from ..common.files import Input
from ..common.installation import folders_in, header_variables
from .compilers import has_colour, remembered, reply_of
from .head_start import waiting_compiler
from .launcher import SourceOptions

if TYPE_CHECKING:
    from ...vm.host.processes import Child
    from ..common.diagnostics import Diagnostic


class CompileError(InputError):
    """A source has errors. It prints as `bcpl` would, and `diagnostics` has them as records."""

    def __init__(self, text: str, diagnostics: "Sequence[Diagnostic]") -> None:
        super().__init__(text, diagnostics[0].span.place)
        self.args, self.diagnostics = (text, diagnostics), tuple(diagnostics)

    def __str__(self) -> str:
        return self.message


def compiled(source: Input, target: Target, host: Host, options: SourceOptions) -> LoadModule:
    """The module of a source, which comes from the cache if it can."""
    folders = [*options.folders, *folders_in(*header_variables(target))]
    request = (*source, tuple(target), folders, list(options.tags))
    with waiting_compiler() or nullcontext() as started:
        make_entry = partial(_compile, request, source.name, host, started)
        module = remembered("source", request, host, make_entry, renews=bool(started))
    return LoadModule.unpacked(source.name, module)


def _compile(request: Any, name: str, host: Host, started: "Child | None") -> Any:
    from ..common.diagnostics import Diagnostic  # A warm run does without it.

    request = (*request, has_colour(host))
    entry, text, diagnostics = reply_of("for_running", request, name, host, started)
    if entry is None:
        raise CompileError(text, list(map(Diagnostic.from_plain, diagnostics)))
    return entry
