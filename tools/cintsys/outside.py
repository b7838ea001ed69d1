"""The options that join a program to the world outside: pictures, sound and an extension."""

import os

from ...libformats.errors import InputError, Place
from ...libformats.media.events import Step, read_events
from ...libformats.target import Target
from ...vm.cintsys.extension import load_extension
from ...vm.cintsys.settings import Settings
from ...vm.host.streams import blaming
from ..common.files import read_input, refuse_to_overwrite
from ..common.text import clean_text, readable
from .request import Invocation


def with_outside(settings: Settings, request: Invocation, target: Target) -> Settings:
    """Whatever is wrong with these options is found here, before the program starts."""
    for path in (request.audio, request.midi):
        refuse_to_overwrite(path, [*request.files, *filter(None, (request.events, request.ext))])
    events = [] if request.events is None else _script(request.events)
    if request.ext is not None and not request.sandbox:
        settings = settings._replace(extension=load_extension(request.ext, target.word_bits))
    if request.frames is not None:
        _make_folder(request.frames)
    media = settings.media._replace(frames=request.frames, events=events)
    return settings._replace(media=media._replace(audio=request.audio, midi=request.midi))


def _script(path: str) -> list[Step]:
    name, data = read_input(path)
    return read_events(readable(clean_text(data, name)), name)


def _make_folder(path: str) -> None:
    if os.path.exists(path) and not os.path.isdir(path):
        raise InputError("--frames needs a folder, but this is a file", Place(path))
    with blaming(path, "make"):
        os.makedirs(path, exist_ok=True)
