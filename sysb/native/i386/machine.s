# What a native program needs that BCPL cannot say: its first instructions, system calls, changeco,
# muldiv, and the way back into BCPL at a signal.
#
# These functions make no frame of their own. The first argument is in ebx, the others lie from
# 16(%edx) up, and the result goes in ebx.

        .set G_start, 4*1
        .set G_muldiv, 4*5
        .set G_changeco, 4*6
        .set G_currco, 4*7
        .set G_result2, 4*10
        .set Co_size, 4*4
        .set Co_stack, 4*6

        .section .note.GNU-stack, ""
        .globl bcpl.start, bcpl.stack_limit, bcpl.stack_full

        .lcomm globals, 4*65536         # as many as a program can name
        .lcomm root_stack, 4*4096

        .data
        .balign 4
machine:                                # in the order of the Machine_ names of machine.h
        .long kernel, aside, bcpl.x87, on_signal, after_signal
        .long program, bcpl.text_end, bcpl.heap, bcpl.memory_words, bcpl.stack_words
        .long bcpl.functions, bcpl.functions_end, bcpl.globals_end
handler:
        .long 0
bcpl.stack_limit:
        .long -1

# Set the globals of the first section, which is the runtime, and call its
# start(machine, the other sections' globals, the process's arguments).
        .text
bcpl.start:
        movl $globals,%esi
        movl $muldiv,G_muldiv(%esi)
        movl $changeco,G_changeco(%esi)
        movl $bcpl.globals,%edi
1:      movl (%edi),%ecx
        movl 4(%edi),%eax
        addl $8,%edi
        testl %eax,%eax
        jz 2f
        movl %eax,(%esi,%ecx,4)
        jmp 1b
2:      movl $root_stack,%edx
        movl $machine,%ebx
        movl %edi,16(%edx)
        movl %esp,20(%edx)
        movl G_start(%esi),%eax
        call *%eax

# kernel(number, a, b, c, d, e): a Linux system call. The result is minus errno if it fails.
kernel: pushl %esi
        movl %ebx,%eax
        movl 16(%edx),%ebx
        movl 20(%edx),%ecx
        movl 28(%edx),%esi
        movl 32(%edx),%edi
        movl 24(%edx),%edx
        int $0x80
        movl %eax,%ebx
        popl %esi
        ret

# changeco(value, coroutine) parks the caller's frame, and returns into the other's.
        .p2align 4
changeco:
        movl G_currco(%esi),%eax
        movl %ebp,(,%eax,4)
        movl 16(%edx),%eax
        movl %eax,G_currco(%esi)
        movl (,%eax,4),%ebp
        addl Co_size(,%eax,4),%eax
        leal Co_stack(,%eax,4),%eax
        movl %eax,bcpl.stack_limit
        ret

# muldiv(a, b, c) divides the magnitudes in two steps, since a quotient that is too large must
# give its low word and not trap. A divisor of 0 counts as 1.
muldiv: movl 20(%edx),%ecx
        movl %ebx,%eax
        imull 16(%edx)
        movl %edx,%ebx
        sarl $31,%ebx                   # ebx: -1 if the product is negative, else 0
        xorl %ebx,%eax
        xorl %ebx,%edx
        subl %ebx,%eax
        sbbl %ebx,%edx
        pushl %ecx
        pushl %eax
        movl %ecx,%edi
        negl %edi
        cmovsl %ecx,%edi
        cmpl $1,%edi
        adcl $0,%edi
        movl %edx,%eax
        xorl %edx,%edx
        divl %edi
        popl %eax
        divl %edi
        xorl %ebx,%edx                  # The remainder has the sign of the product.
        subl %ebx,%edx
        movl %edx,G_result2(%esi)
        popl %ecx
        sarl $31,%ecx
        xorl %ebx,%ecx
        xorl %ecx,%eax
        subl %ecx,%eax
        movl %eax,%ebx
        ret

# aside(function, a, b, c, d) calls function(a, b, c, d, the caller's frame) on a piece of the
# processor's stack, so it needs no room on the coroutine's.
        .set Aside_bytes, 4*2048
        .set Aside_slack, 4*64          # A frame is written to before it is checked.
aside:  movl %ebx,%eax
        movl 16(%edx),%ebx
        pushl bcpl.stack_limit
        leal -Aside_slack(%esp),%ecx
        movl %ecx,bcpl.stack_limit
        subl $Aside_bytes,%esp
        .irp at, 16, 20, 24
        movl 4+\at(%edx),%ecx
        movl %ecx,\at(%esp)
        .endr
        movl %ebp,28(%esp)
        movl %esp,%edx
        call *%eax
        addl $Aside_bytes,%esp
        popl bcpl.stack_limit
        ret

# Both of these call handler(signal, frame, pc, address), aside. A full stack counts as signal 0,
# from which the handler must not return.
        .set Info_address, 12
        .set Context_ebp, 44
        .set Context_eip, 76
        .set Arguments_bytes, 36
on_signal:
        movl 4(%esp),%ebx
        movl 8(%esp),%eax
        movl Info_address(%eax),%edi
        movl 12(%esp),%eax
        movl Context_eip(%eax),%ecx
        movl Context_ebp(%eax),%ebp
        jmp 1f
bcpl.stack_full:
        xorl %ebx,%ebx
1:      movl $globals,%esi
        subl $Arguments_bytes,%esp
        movl %esp,%edx
        movl %ebx,16(%edx)
        movl %ebp,20(%edx)
        movl %ecx,24(%edx)
        movl %edi,28(%edx)
        movl handler,%ebx
        call aside
        addl $Arguments_bytes,%esp
        ret

# Linux makes on_signal return to here, and this call puts every register back.
        .set Linux_sigreturn, 173
after_signal:
        movl $Linux_sigreturn,%eax
        int $0x80

# The library is linked before this file, and the program after it, on pages of its own.
        .balign 4096
program:
