"""The sys calls that give a program the host's command line and environment."""

import os
from collections.abc import Sequence

from ...libformats.libhdr import Sys
from ..host.facts import host_text
from .table import Caller, Calls

_ABSENT = -1


def process_calls(caller: Caller, words: Sequence[str]) -> Calls:
    """`words` are the program's name and its arguments."""
    memory, host = caller.memory, caller.host

    def give(text: str | None, vector: int) -> int:
        """Give a text's length, and put its bytes in any vector, from byte 1."""
        if text is None:
            return _ABSENT
        data = os.fsencode(text)
        if vector:
            memory.write_bytes(vector * memory.word_bytes + 1, data)
        return len(data)

    def word(index: int, vector: int) -> int:
        return give(words[index] if 0 <= index < len(words) else None, vector)

    def variable(name: int, vector: int) -> int:
        visible = {} if host.sandbox else host.environment
        return give(visible.get(host_text(memory.string(name))), vector)

    return {Sys.hostword: (2, word), Sys.hostvariable: (2, variable)}
