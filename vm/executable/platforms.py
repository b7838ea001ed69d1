"""All that an executable has to know of Linux on one processor.

The stubs are bytes, since llvmlite can assemble only for the host. A test assembles each line's
right side and compares. They are C functions:

    bcpl.start                                    calls bcpl.begin with the stack that Linux gave
    bcpl.kernel(a, b, c, d, e, f, number)         a system call
    bcpl.resume                                   where a signal handler returns to
    bcpl.transfer(save, stack, function, a, b)    parks the caller, and goes on elsewhere

`transfer` pushes the registers that C preserves and the four of `conventions.py`, and stores the
stack pointer at `save`. If there is a function it gives function(a, b), which is called on a new
stack unless `stack` is 0. If there is none, the `transfer` that was parked at `stack` gives a; it
goes back by a jump, since the processor would mispredict a return.
"""

from collections.abc import Mapping
from typing import NamedTuple

from ...libformats.errors import InputError
from ..host.machine_code import processor


class Platform(NamedTuple):
    """`pc`, `frame`, `stack` and `link` are where a signal's context holds those registers."""

    name: str
    triple: str
    stubs: Mapping[str, str]
    jump_to_begin: tuple[int, int]  # the kind and addend of the relocation that ends START
    parked_frame: int  # from a parked stack pointer to the frame that `transfer` has made
    pc: int
    frame: int
    stack: int
    link: int | None  # None if a call pushes its return address
    system_calls: Mapping[int, int]  # its own number, where that is not the generic one

    def code_of(self, stub: str) -> bytes:
        return bytes.fromhex("".join(code for code, _ in self.lines_of(stub)))

    def lines_of(self, stub: str) -> list[tuple[str, str]]:
        """Each instruction of a stub, in hex and in words."""
        parts = (line.strip().partition("  ") for line in self.stubs[stub].strip().splitlines())
        return [(code, words.strip()) for code, _, words in parts]


START, KERNEL, RESUME, TRANSFER = "bcpl.start", "bcpl.kernel", "bcpl.resume", "bcpl.transfer"
BEGIN = "bcpl.begin"

# The calls of sysb/native/flat/machine.h, each with its generic number and that of x86-64
SYSTEM_CALLS = {
    "fcntl": (25, 72), "ioctl": (29, 16), "unlinkat": (35, 263), "renameat": (38, 264),
    "openat": (56, 257), "close": (57, 3), "lseek": (62, 8), "read": (63, 0), "write": (64, 1),
    "ppoll": (73, 271), "readlinkat": (78, 267), "exit": (94, 231), "nanosleep": (101, 35),
    "setitimer": (103, 38), "clock": (113, 228), "kill": (129, 62), "sigaltstack": (132, 131),
    "sigaction": (134, 13), "sigprocmask": (135, 14), "getpgid": (155, 121), "getpid": (172, 39),
    "clone": (220, 56), "execve": (221, 59), "mmap": (222, 9), "mprotect": (226, 10),
    "wait4": (260, 61), "statx": (291, 332),
}  # fmt: skip

_X86_64_STUBS = {
    KERNEL: """
        4989ca          mov r10, rcx
        488b442408      mov rax, [rsp + 8]
        0f05            syscall
        c3              ret""",
    RESUME: """
        b80f000000      mov eax, 15
        0f05            syscall""",
    TRANSFER: """
        55              push rbp
        4889e5          mov rbp, rsp
        53              push rbx
        4154            push r12
        4155            push r13
        4156            push r14
        4157            push r15
        ff342500000008  push qword ptr [0x8000000]
        ff342508000008  push qword ptr [0x8000008]
        ff342510000008  push qword ptr [0x8000010]
        ff342518000008  push qword ptr [0x8000018]
        50              push rax
        488927          mov [rdi], rsp
        4889c8          mov rax, rcx
        4885d2          test rdx, rdx
        7530            jnz 3f
        4889f4          mov rsp, rsi
        59              1: pop rcx
        8f042518000008  pop qword ptr [0x8000018]
        8f042510000008  pop qword ptr [0x8000010]
        8f042508000008  pop qword ptr [0x8000008]
        8f042500000008  pop qword ptr [0x8000000]
        415f            pop r15
        415e            pop r14
        415d            pop r13
        415c            pop r12
        5b              pop rbx
        5d              pop rbp
        7503            jnz 2f
        59              pop rcx
        ffe1            jmp rcx
        c3              2: ret
        4889e3          3: mov rbx, rsp
        4885f6          test rsi, rsi
        7405            jz 4f
        4889f4          mov rsp, rsi
        31ed            xor ebp, ebp
        4889cf          4: mov rdi, rcx
        4c89c6          mov rsi, r8
        ffd2            call rdx
        4889dc          mov rsp, rbx
        4885e4          test rsp, rsp
        ebb6            jmp 1b""",
    START: """
        31ed            xor ebp, ebp
        4889e7          mov rdi, rsp
        55              push rbp
        e900000000      {disp32} jmp . + 5""",
}

_ARM64_STUBS = {
    KERNEL: """
        e80306aa        mov x8, x6
        010000d4        svc #0
        c0035fd6        ret""",
    RESUME: """
        681180d2        mov x8, #139
        010000d4        svc #0""",
    TRANSFER: """
        f353b4a9        stp x19, x20, [sp, #-192]!
        f55b01a9        stp x21, x22, [sp, #16]
        f76302a9        stp x23, x24, [sp, #32]
        f96b03a9        stp x25, x26, [sp, #48]
        fb7304a9        stp x27, x28, [sp, #64]
        e827056d        stp d8, d9, [sp, #80]
        ea2f066d        stp d10, d11, [sp, #96]
        ec37076d        stp d12, d13, [sp, #112]
        ee3f086d        stp d14, d15, [sp, #128]
        0900a1d2        mov x9, #0x8000000
        200540ad        ldp q0, q1, [x9]
        e08704ad        stp q0, q1, [sp, #144]
        fd7b0ba9        stp x29, x30, [sp, #176]
        f3030091        mov x19, sp
        130000f9        str x19, [x0]
        e00303aa        mov x0, x3
        420200b5        cbnz x2, 3f
        3f000091        1: mov sp, x1
        fd7b4ba9        ldp x29, x30, [sp, #176]
        e08744ad        ldp q0, q1, [sp, #144]
        0900a1d2        mov x9, #0x8000000
        200500ad        stp q0, q1, [x9]
        ee3f486d        ldp d14, d15, [sp, #128]
        ec37476d        ldp d12, d13, [sp, #112]
        ea2f466d        ldp d10, d11, [sp, #96]
        e827456d        ldp d8, d9, [sp, #80]
        fb7344a9        ldp x27, x28, [sp, #64]
        f96b43a9        ldp x25, x26, [sp, #48]
        f76342a9        ldp x23, x24, [sp, #32]
        f55b41a9        ldp x21, x22, [sp, #16]
        f353cca8        ldp x19, x20, [sp], #192
        420000b5        cbnz x2, 2f
        c0031fd6        br x30
        c0035fd6        2: ret
        fdc30291        3: add x29, sp, #176
        610000b4        cbz x1, 4f
        3f000091        mov sp, x1
        1d0080d2        mov x29, #0
        e10304aa        4: mov x1, x4
        40003fd6        blr x2
        e10313aa        mov x1, x19
        220080d2        mov x2, #1
        e7ffff17        b 1b""",
    START: """
        1d0080d2        mov x29, #0
        e0030091        mov x0, sp
        00000014        b .""",
}

PLATFORMS = {
    each.name: each
    for each in (
        Platform(
            "x86-64",
            "x86_64-unknown-linux-gnu",
            _X86_64_STUBS,
            jump_to_begin=(2, -4),
            parked_frame=80,
            pc=168,
            frame=120,
            stack=160,
            link=None,
            system_calls=dict(SYSTEM_CALLS.values()),
        ),
        Platform(
            "arm64",
            "aarch64-unknown-linux-gnu",
            _ARM64_STUBS,
            jump_to_begin=(282, 0),
            parked_frame=176,
            pc=440,
            frame=416,
            stack=432,
            link=424,
            system_calls={},
        ),
    )
}


def platform_for(cpu: str | None) -> Platform:
    """The one of that name or, with none, the one that has this host's processor."""
    if found := PLATFORMS.get(cpu or processor()):
        return found
    raise InputError(f"there is no back end for this host ({processor()}); choose a --cpu")
