"""The linter's entry: from some analysed sources to the diagnostics of each."""

from collections.abc import Collection, Iterator, Sequence

from ....common.diagnostics import Diagnostic
from ...room import room_to_recurse
from ..analysis import Analysis
from .calls import Calls
from .checks.addresses import check_local_addresses
from .checks.arguments import check_argument_counts
from .checks.constants import check_constant_expressions, check_literals
from .checks.floats import check_floats
from .checks.formats import check_formats
from .checks.leftovers import check_unreachable, check_unused
from .checks.library import check_replacements
from .checks.results import check_results
from .checks.shared_globals import check_shared_globals
from .checks.subscripts import check_subscripts
from .checks.unset_globals import check_unset_globals
from .checks.variables import check_unset_variables
from .flow import graph_of
from .formats import Formatters
from .kinds import Kinds
from .program import Program
from .reach import Reach
from .reporting import Report
from .rules import USUAL_RULES, Finding, Rule
from .values import Values


@room_to_recurse()
def lint(modules: Sequence[Analysis], rules: Collection[Rule] = USUAL_RULES) -> list[Diagnostic]:
    """The errors and findings of some sources that make one program, in reading order.

    The sources must have been analysed for one target, with their trees kept. One that has errors
    gives those alone, since any finding in it would be a guess. Any thread may call this.
    """
    found = {id(module): list(module.diagnostics) for module in modules}
    sound = [module for module in modules if module.sections]
    if sound:
        program = Program(sound, is_partial=len(sound) < len(modules))
        report = Report(program)
        report.add(each for each in _findings(program, rules) if each.rule in rules)
        if Rule.BAD_COMMENT in rules:
            report.add_bad_comments()
        for module, diagnostic in report.diagnostics():
            found[id(module)].append(diagnostic)
    return list(dict.fromkeys(each for own in found.values() for each in own))


def _findings(program: Program, rules: Collection[Rule]) -> Iterator[Finding]:
    values = Values(program)
    calls = Calls(values)
    formatters, kinds = Formatters(calls), Kinds(calls)
    graphs = {function: graph_of(function, values) for function in program.functions}
    reach = Reach(calls, graphs)
    yield from check_shared_globals(program)
    yield from check_unset_globals(calls)
    yield from check_replacements(calls, kinds)
    yield from check_argument_counts(reach, formatters)
    yield from check_formats(calls, formatters, kinds)
    yield from check_results(reach)
    yield from check_unset_variables(reach)
    yield from check_literals(values)
    yield from check_constant_expressions(values)
    yield from check_floats(calls, kinds)
    yield from check_subscripts(calls)
    yield from check_local_addresses(values)
    if Rule.UNUSED in rules:
        yield from check_unused(calls)
    if Rule.UNREACHABLE in rules:
        yield from check_unreachable(Reach(calls, graphs, is_lenient=True))
