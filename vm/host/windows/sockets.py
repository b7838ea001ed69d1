"""Where Windows's sockets differ from Berkeley's."""

import errno
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from socket import socket

_UNDER_WAY = (errno.EWOULDBLOCK, errno.EALREADY)


def allow_early_reuse(own: "socket") -> None:
    """That is always allowed. SO_REUSEADDR would let it take a port that is still listened on."""


def connection_state(own: "socket", address: tuple[str, int]) -> int:
    """After a failure, `connect` would only start again."""
    from socket import SO_ERROR, SOL_SOCKET

    state = own.getsockopt(SOL_SOCKET, SO_ERROR) or own.connect_ex(address)
    if state in _UNDER_WAY:
        return errno.EINPROGRESS
    return 0 if state == errno.EISCONN else state
