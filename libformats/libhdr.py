"""The numbers that Python shares with the headers in sysb/, under the headers' names.

A class stands for a prefix: `Rtn.blklist` is rtn_blklist, and `Sys.quit` is Sys_quit. `G` has the
globals. A number belongs here only if it is the same for every target whose headers have it; one
under the heading Cintpos need hold for that system alone.

Nothing here is public, since the numbers of sysb/private/ may change in any release.
"""

from enum import IntEnum

__all__: list[str] = []

TRUE, FALSE = -1, 0
ENDSTREAMCH, TIMEOUTCH, POLLINGCH = -1, -2, -3
GLOBWORD, STACKWORD = ~0x7070FFFF, ~0x5432EDCB  # Unset global n holds GLOBWORD + n.
ROOTNODE, BOOTREGS, CLIREGS, SAVEREGS, ISRREGS = 100, 11, 21, 31, 41  # fixed addresses
ID_OUTSCB, SCBT_CONSOLE = 0x82, -1
SECTWORD, ENTRYWORD = 0xFDDF, 0xDFDF  # the marks of name blocks
T_HUNK, T_END, T_HUNK64, T_END64, T_BHUNK = 1000, 1002, 2000, 2002, 3000  # items of an object


class Sys(IntEnum):
    """The calls of `sys`. Those from 100 are private to our library, and are in syshdr.h."""

    setcount, quit, rti, saveregs, setst, tracing, watch, tally, interpret = range(-1, 8)
    sardch, sawrch, read, write, openread, openwrite, close = range(10, 17)
    deletefile, renamefile, openappend = range(17, 20)
    getvec, freevec, loadseg, globin, unloadseg, muldiv = range(21, 27)
    intflag, setraster, cputime, filemodtime, setprefix, getprefix, graphics = range(28, 35)
    seek, tell, waitirq, lockirq, unlockirq, devcom, datstamp = range(38, 45)
    filesize, openreadwrite, getsysval, putsysval, shellcom, getpid, dumpmem = range(46, 53)
    callnative, platform, inc, buttons, delay, sound, callc = range(53, 60)
    trpush, settrcount, gettrval, flt, pollsardch, incdcount = range(60, 66)
    sdl, gl, ext, joy, settracing, getbuildno, alsa, memmovewords, memmovebytes = range(66, 75)

    exit, attach, setting, fill, readconsole, writeconsole, errwrch = range(100, 107)
    findmodule, hunksize, placehunk, drophunk, loadmodule, flushfiles = range(107, 113)
    report, programname, awaitcommand, toolword, runtool = range(113, 118)
    openreplacement, openaddition, keepfile, failedreads = range(118, 122)
    drainconsole, hostword, hostvariable = range(122, 125)
    tooloutput, debugline = range(130, 132)
    argcount, argument, getenv, errorstream, refuse, nostore, writepng = range(140, 147)
    command, interpreter, statistics, record, samefile, liesinside, explain = range(190, 197)


class Setting:
    """What Sys_setting is asked for."""

    stack, program, extras, noarguments, terminal, words = range(6)
    typed, resident = range(7, 9)


class Read:
    """How Sys_readconsole reads."""

    line, key, poll = range(3)


class Record:
    """What Sys_record gives."""

    done, unopened, idle = range(3)


class Sdl:
    """The operations of Sys_sdl. Those from 100 are private to our library."""

    avail, init, setvideomode, quit = range(4)
    getsurfaceinfo, getfmtinfo, geterror = range(6, 9)
    loadbmp, blitsurface, freesurface, delay, flip = 10, 11, 13, 16, 17
    pollevent, getmousestate, wm_setcaption, videoinfo, maprgb, drawline = 20, 21, 24, 25, 26, 27
    fillrect, fillsurf, numjoysticks, joystickopen, joystickclose, joystickname = range(39, 45)
    joysticknumaxes, joysticknumbuttons, joysticknumballs, joysticknumhats = range(45, 49)
    joystickeventstate, getticks, showcursor, hidecursor, mksurface, setcolourkey = range(49, 55)
    joystickgetbutton, joystickgetaxis, joystickgetball, joystickgethat = range(55, 59)

    open, show, close, readbmp, placebmp = range(100, 105)


class Sdle:
    """The types of event, and the arrow keys."""

    active, keydown, keyup, mousemotion, mousebuttondown, mousebuttonup = range(1, 7)
    joyaxismotion, joyballmotion, joyhatmotion, joybuttondown, joybuttonup, quit = range(7, 13)
    arrowup, arrowdown, arrowright, arrowleft = range(273, 277)


class Snd:
    """The operations of Sys_sound."""

    test, waveInClose, waveOutOpen, waveOutWrite, waveOutClose, midiInClose = 0, 5, 6, 7, 8, 11
    midiOutOpen, midiOutWrite1, midiOutWrite2, midiOutWrite3 = range(12, 16)
    midiOutWrite, midiOutClose = range(16, 18)


class C:
    """The operations of Sys_callc."""

    name2ipaddr, name2port, newsocket, reuseaddr, setsndbufsz, setrcvbufsz = range(101, 107)
    tcpbind, tcpconnect, tcplisten, tcpaccept, tcpclose = range(107, 112)
    fd_zero, fd_set, fd_isset, select, recv, send, read, write = range(112, 120)


class Ext:
    """The operations of Sys_ext that ext.h has."""

    Avail, Init, Testfn = range(3)


class Bldf:
    """The optional parts that Sys_getbuildno tells of."""

    sound, callc, SDLavail = 1, 2, 16


class G:
    globsize, start, stop, sys, currco, colist, rootnode, result2 = 0, 1, 2, 3, 7, 8, 9, 10
    clihook, changeco, cos, level, cli_standardoutput = 4, 6, 13, 15, 148


class Rtn:
    """The fields of the rootnode."""

    tasktab, devtab, tcblist, crntask, blklist, tallyv, clkintson = range(7)
    clwkq, membase, memsize, info, sys, boot, klib, blib, keyboard, screen = range(12, 22)
    dumpflag, envlist, abortcode, context, sysp, sysg = range(25, 31)
    adjclock, dcountv, rootvar, pathvar, hdrsvar, scriptsvar, boottrace, days, msecs = range(33, 42)
    system, hostaddsize, gvecsize, quietflag = 47, 62, 63, 66


class Co:
    """The fields at the base of a coroutine's stack."""

    pptr, parent, list, fn, size, c = range(6)


COROUTINE_WORDS = Co.c + 1  # A coroutine of size n ends at its word n + COROUTINE_WORDS.


class Scb:
    """The fields of a stream control block. The console has its own uses for some of them."""

    buf, pos, end, bufend = 3, 4, 5, 11
    whole = source = 12
    errors = 9


# Cintpos


class St:
    """The values of the register ST."""

    user, kernel = range(2)


class Tcb:
    """The fields of a task control block."""

    link, taskid, pri, wkq, state, flags, stsiz, seglist, gbase, sbase, active, regs = range(12)
    namebase = 19


IDLE_TASK = 0


class TaskState:
    """The bits of Tcb.state: State_..."""

    pkt, hold, wait, int, dead = 1, 2, 4, 8, 12


class TaskId:
    """The identifiers of the resident tasks: Task_..."""

    cli, debug, consolehandler, filehandler, mbxhandler, tcphandler = range(1, 7)


class Pkt:
    """The fields of a packet."""

    link, id, type, res1, res2, arg1 = range(6)


class Dcb:
    """The fields of a device control block."""

    type, devid, wkq, flag = 0, 1, 2, 9


class Device:
    clock = -1


class Devt(IntEnum):
    """The types of device."""

    clk, ttyin, ttyout, tcpdev = 1, 2, 3, 5


class Devc:
    """The commands of Sys_devcom."""

    create, destroy, start, stop, setintson, open, close = range(1, 8)


class Action:
    """The types of packet that the keyboard takes."""

    untilfree, read = 102, 109


class ConsoleUse:
    """The bits that tell the console handler how its keyboard is used: Console_..."""

    commands, typed, prompts = 1, 2, 4


class Tcp:
    """The types of packet that the TCP device takes."""

    name2ipaddr, name2port, socket, reuseaddr, sndbufsz, rcvbufsz, bind = range(1, 8)
    connect, listen, accept, recv, send, close = range(8, 14)
    peer = 20
