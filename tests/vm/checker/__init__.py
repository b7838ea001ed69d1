"""`cintsys --check` and `--leaks`."""

from cintkit.libformats.target import DEFAULT_TARGET
from cintkit.tools import embed
from cintkit.vm.cintsys.modules import read_module

from tests.support import program
from tests.support.compiling import compiled


def checked(body, declarations="", target=DEFAULT_TARGET, **options):
    """Run a program in this process. Its declarations are line 2, and its body starts at line 4."""
    return checked_source(program(body, declarations), target, **options)


def checked_source(source, target=DEFAULT_TARGET, debug=True, **options):
    text = source.encode()
    module = read_module(compiled(text, target, debug=debug), "x.b")
    made = embed.Program("x.b", target.word_bits, target.edition, target.system, module, text)
    return embed.run(made, **{"check": True, "time_limit": 20} | options)
