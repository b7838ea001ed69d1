"""`stopwatch.py REPORT COMMAND...` writes the command's status, seconds and megabytes to REPORT.

Linux counts a parent's memory as its child's, so commands are started from this small process.
"""

import os
import signal
import sys
import time

_LONGEST_RUN = 900
_UNITS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


def main(report: str, *command: str) -> None:
    ignored_by_python = (signal.SIGPIPE, signal.SIGXFSZ)
    started = time.perf_counter()
    try:
        child = os.posix_spawnp(command[0], command, os.environ, setsigdef=ignored_by_python)
    except OSError as error:
        sys.exit(error.strerror)
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.alarm(_LONGEST_RUN)
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - started
    megabytes = usage.ru_maxrss / _UNITS_PER_MEGABYTE
    with open(report, "w") as file:
        print(os.waitstatus_to_exitcode(status), seconds, megabytes, file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
