"""What the user has said about a run's pictures and sound."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ...libformats.media.events import Step


class MediaChoices(NamedTuple):
    """The files are the user's and not the program's, so the sandbox does not concern them."""

    has_devices: bool = False  # whether a window and the speaker may be used
    frames: str | None = None  # the folder for a picture of each frame
    events: Sequence["Step"] = ()
    audio: str | None = None  # the file that takes the place of the speaker
    midi: str | None = None  # the file that takes the place of any instrument
