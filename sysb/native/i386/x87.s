# The mathematical functions of Sys_flt. The x87 works with 64 bits of precision, so rounding its
# result once gives the nearest single. floats.b deals with the arguments that need special care.

        .section .note.GNU-stack, ""
        .globl bcpl.x87

        .data
        .balign 4
bcpl.x87:                               # in the order of the X87_ names of machine.h
        .long acos, asin, atan2, cos, sin, tan, cosh, sinh, tanh, exp, log, log10, pow, sqrt
        .long ldexp, decimal

half:   .float 0.5
ten:    .float 10
large:  .float 1000                     # No single is as large as 2 to this power.
turns:  .quad 0x3FC45F306DC98000, 0x3D6220A94FE12000, 0x3AEABE8FA9A6E000   # 1/(2 pi), in pieces
        .quad 0x385C0DB629598000, 0x35D3C439041FC000, 0x33628B1D5EF5C000   # of 40 bits
turns_end:

# A function starts with its first argument in st, and ends by jumping to `result`.
        .macro function name
\name:  movl %ebx,12(%edx)
        flds 12(%edx)
        .endm

        .text
result: fstps 12(%edx)
        movl 12(%edx),%ebx
        ret

function sqrt
        fsqrt
        jmp result

function acos
        call other_side
        fxch
        fpatan
        jmp result

function asin
        call other_side
        fpatan
        jmp result

other_side:                             # Push sqrt(1 - st*st).
        fld %st
        fmul %st,%st
        fchs
        fld1
        faddp
        fsqrt
        ret

function atan2
        flds 16(%edx)
        fpatan
        jmp result

function cos
        call reduce
        fcos
        jmp result

function sin
        call reduce
        fsin
        jmp result

function tan
        call reduce
        fptan
        fstp %st
        jmp result

# The x87 knows too little of pi for a large angle. Each product here is exact, and so is dropping
# its whole turns.
reduce: andl $0x7FFFFFFF,%ebx
        cmpl $0x47800000,%ebx           # 65536.0
        jb 2f
        fldz
        movl $turns,%eax
1:      fld %st(1)
        fmull (%eax)
        call fraction
        faddp
        call fraction
        addl $8,%eax
        cmpl $turns_end,%eax
        jb 1b
        fstp %st(1)
        fldpi
        fadd %st,%st
        fmulp
2:      ret

fraction:                               # Take the nearest whole number from st.
        fld %st
        frndint
        fchs
        faddp
        ret

function cosh
        call both_ways
        faddp
        fmuls half
        jmp result

function sinh
        call both_ways
        fchs
        faddp
        fmuls half
        jmp result

function tanh
        call both_ways
        fld %st(1)
        fadd %st(1),%st
        fxch %st(2)
        fsub %st(1),%st
        fdiv %st(2),%st
        fstp %st(1)
        fstp %st(1)
        jmp result

both_ways:                              # Replace st by exp(st), and push exp(-st).
        call power_of_e
        fld1
        fdiv %st(1),%st
        ret

function exp
        call power_of_e
        jmp result

function pow                            # of a base that is not negative
        flds 16(%edx)
        fxch
        fyl2x
        call power_of_2
        jmp result

power_of_e:
        fldl2e
        fmulp
power_of_2:
        fld %st                         # Keep clear of the infinities, but let a NaN through.
        fabs
        flds large
        fucomip %st(1),%st
        fstp %st
        jp 1f
        jae 1f
        fldz
        fucomip %st(1),%st
        fstp %st
        flds large
        jb 1f
        fchs
1:      fld %st
        frndint
        fxch
        fsub %st(1),%st
        f2xm1
        fld1
        faddp
        fscale
        fstp %st(1)
        ret

function log
        fldln2
        fxch
        fyl2x
        jmp result

function log10
        fldlg2
        fxch
        fyl2x
        jmp result

function ldexp
        fildl 16(%edx)
        fxch
        fscale
        fstp %st(1)
        jmp result

# decimal(m, e): the integer m times 10 to the power e, which must not be large.
decimal:
        movl %ebx,12(%edx)
        fildl 12(%edx)
        movl 16(%edx),%ecx
1:      testl %ecx,%ecx
        jz result
        js 2f
        fmuls ten
        decl %ecx
        jmp 1b
2:      fdivs ten
        incl %ecx
        jmp 1b
