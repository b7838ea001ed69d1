"""The files as the editor sees them: its unsaved texts, laid over the disc.

A file is known by its real path, so two ways to reach it do not make it two.
"""

import os
import re
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import quote

from pygls.uris import from_fs_path, to_fs_path

from ..common.files import content_if_any
from ..frontend.bcpl.syntax.headers import read_header

LINE_END = re.compile(r"\r\n?|\n")  # as the protocol has it


class Document(NamedTuple):
    """A text that the editor has open."""

    uri: str
    text: str
    version: int
    encoding: str  # in which it would be saved, since a string constant is made of bytes

    @property
    def encoded(self) -> tuple[bytes, str]:
        """Its bytes, and their encoding, which is UTF-8 if its own will no longer do."""
        text = LINE_END.sub("\n", self.text)
        with suppress(UnicodeError):
            return text.encode(self.encoding), self.encoding
        return text.encode(errors="replace"), "utf-8"

    @property
    def data(self) -> bytes:
        return self.encoded[0]


class Files:
    def __init__(self) -> None:
        self.documents: dict[str, Document] = {}

    def open(self, uri: str, text: str, version: int) -> None:
        path = path_of(uri)
        self.documents[path] = Document(uri, text, version, _encoding_on_disc(path))

    def change(self, uri: str, text: str, version: int) -> None:
        if document := self.documents.get(path := path_of(uri)):
            self.documents[path] = document._replace(text=text, version=version)

    def close(self, uri: str) -> None:
        self.documents.pop(path_of(uri), None)

    def read(self, path: str) -> bytes | None:
        """The `HeaderReader` of these files. The server's own current folder plays no part."""
        if not os.path.isabs(path):
            return None
        document = self.documents.get(os.path.realpath(path))
        return document.data if document else read_header(path)

    def uri_of(self, name: str) -> str:
        document = self.documents.get(os.path.realpath(name))
        return document.uri if document else from_fs_path(os.path.normpath(name)) or name


def path_of(uri: str) -> str:
    """The real path of a document. One that has never been saved is given a name here."""
    return os.path.realpath(to_fs_path(uri) or quote(uri, safe=""))


def _encoding_on_disc(path: str) -> str:
    data = content_if_any(path) or b""
    with suppress(UnicodeError):
        data.decode()
        return "utf-8"
    return "utf-8" if b"\0" in data else "latin-1"  # The compiler reads UTF-16 as UTF-8.
