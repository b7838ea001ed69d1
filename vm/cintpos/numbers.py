"""The numbers that the host shares with the headers in sysb/headers/cintpos/, under their names."""

from enum import IntEnum, IntFlag

SAVEREGS, ISRREGS = 31, 41
ENDSTREAMCH, TIMEOUTCH, POLLINGCH = -1, -2, -3
ST_USER, ST_KERNEL = 0, 1
KEY_BREAK = 3
SCB_SOURCE, SCB_BUFEND = 12, 11
CONSOLE_OUTPUT = [0x82, -1]  # an SCB's id and type
RTN_TASKTAB, RTN_CLKINTSON = 0, 6
TCB_GBASE = 8
G_COS, G_STANDARDOUTPUT = 13, 148
TASK_IDLE, TASK_CLI, TASK_LAST_RESIDENT = 0, 1, 6
DEVICE_CLOCK = -1


class Pkt(IntEnum):
    link, id, type, res1, res2, arg1 = range(6)


class Dcb(IntEnum):
    type, devid, flag = 0, 1, 9


class Devt(IntEnum):
    clk, ttyin, ttyout, tcpdev = 1, 2, 3, 5


class Devc(IntEnum):
    create, destroy, start, stop, setintson, open, close = range(1, 8)


class Action(IntEnum):
    untilfree, read = 102, 109


class ConsoleUse(IntFlag):
    commands, typed, prompts = 1, 2, 4


class Tcp(IntEnum):
    name2ipaddr, name2port, socket, reuseaddr, sndbufsz, rcvbufsz, bind = range(1, 8)
    connect, listen, accept, recv, send, close = range(8, 14)
    peer = 20
