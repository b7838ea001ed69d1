"""The few findings that are certain, of which the compiler warns.

It asks for them only if `translate/doubts.py` or the scanner has seen a sign of one.
"""

from itertools import chain

from ....common.diagnostics import Diagnostic
from ...room import room_to_recurse
from ..analysis import Analysis
from .calls import Calls
from .checks.constants import check_literals
from .checks.formats import check_formats
from .checks.subscripts import check_subscripts
from .formats import Formatters
from .kinds import Kinds
from .program import Program
from .reporting import Report
from .values import Values


@room_to_recurse()
def certain_findings(module: Analysis) -> list[Diagnostic]:
    """Those of one source that has no errors, and has kept its trees, or the doubtful parts."""
    program = Program([module], is_partial=True)
    values = Values(program)
    calls = Calls(values)
    formats = check_formats(calls, Formatters(calls), Kinds(calls))
    findings = chain(check_literals(values), formats, check_subscripts(calls))
    report = Report(program)
    report.add(each for each in findings if each.is_certain)
    return [diagnostic for _, diagnostic in report.diagnostics()]
