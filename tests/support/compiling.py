"""The compiler without a process of its own, for tests that try hundreds of sources."""

from cintkit.libformats.errors import InputError
from cintkit.libformats.objects import write_object
from cintkit.libformats.target import DEFAULT_TARGET
from cintkit.tools.bcpl.pipeline import front_end, object_file
from cintkit.tools.common.files import Input
from cintkit.tools.frontend.bcpl.analysis import Options

from tests.support.process import as_bytes


def translated(source, target=DEFAULT_TARGET, file="x.b", debug=False):
    """The source as OCODE, ready for any back end."""
    return front_end(Input(file, as_bytes(source)), Options(target, describes_names=debug))


def compiled(source, target=DEFAULT_TARGET, file="x.b", debug=False):
    """The bytes of its object file."""
    return write_object(object_file(translated(source, target, file, debug), debug=debug))


def complaint(source, target=DEFAULT_TARGET):
    """The whole message, or "" if the source is accepted."""
    try:
        compiled(source, target)
    except InputError as error:
        return str(error)
    return ""


def errors(source, target=DEFAULT_TARGET):
    return [line for line in complaint(source, target).splitlines() if ": error: " in line]
