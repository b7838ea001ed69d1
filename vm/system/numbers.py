"""The numbers that the host shares with sysb/headers/libhdr.h and syshdr.h, under their names."""

from enum import IntEnum

ROOTNODE = 100
GLOBWORD, STACKWORD = ~0x7070FFFF, ~0x5432EDCB
TRUE, FALSE = -1, 0
POLLINGCH = -3


class Sys(IntEnum):
    setcount, quit, rti, saveregs, setst, tracing, watch, tally, interpret = range(-1, 8)
    sardch, sawrch, read, write, openread, openwrite, close = range(10, 17)
    deletefile, renamefile, openappend = range(17, 20)
    getvec, freevec, loadseg, globin, unloadseg = range(21, 26)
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
    tooloutput, debugline = range(130, 132)
    command, interpreter, statistics = range(190, 193)


class Setting(IntEnum):
    stack, program, extras, noarguments, terminal = range(5)


class Read(IntEnum):
    line, key, poll = range(3)


class G(IntEnum):
    globsize, start, sys, currco, colist, rootnode, result2 = 0, 1, 3, 7, 8, 9, 10


class Rtn(IntEnum):
    tallyv = 5
    blklist, memsize, sys, boot, blib, keyboard, screen = 4, 14, 16, 17, 19, 20, 21
    dumpflag, abortcode, context, adjclock, dcountv = 25, 27, 28, 33, 34
    rootvar, pathvar, hdrsvar, scriptsvar, boottrace, days, msecs = range(35, 42)
    system, hostaddsize, gvecsize, quietflag = 47, 62, 63, 66


class Scb(IntEnum):
    buf, pos, end, whole = 3, 4, 5, 12
