"""The services that tell a program of its arguments and the time, and `expo`."""

import math
import os
import time
from collections.abc import Callable, Sequence

from ..engine.faults import Fault
from ..host.host import Host
from .faults import Trouble, real_of
from .state import Service
from .store import Store

_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()


def services(
    store: Store, host: Host, arguments: Sequence[str]
) -> dict[Service, Callable[..., int | None]]:
    def argv(number: int, address: int, size: int) -> None:
        if not 0 <= number < len(arguments):
            raise Fault(Trouble.ARGV, number)
        store.write(address, os.fsencode(arguments[number])[:size].ljust(min(size, store.size)))

    return {
        Service.ARGC: lambda: len(arguments),
        Service.ARGV: argv,
        Service.CLOCK: lambda: round(host.user_and_system_seconds()[0] * 1000),
        Service.SYSTEM_CLOCK: lambda: round(host.user_and_system_seconds()[1] * 1000),
        Service.WALL_CLOCK: lambda: int(time.time()),
        Service.DATE: lambda address: store.write(address, _date()),
        Service.TIME: lambda address: store.write(address, time.strftime(" %H:%M:%S ").encode()),
        Service.EXPO: _expo,
    }


def _date() -> bytes:
    now = time.localtime()
    return f"{now.tm_mday:2} {_MONTHS[now.tm_mon - 1]} {now.tm_year % 100:02} ".encode()


def _expo(bits: int) -> int:
    number = real_of(bits)
    return int(f"{number:.1e}".partition("e")[2]) if math.isfinite(number) else 0
