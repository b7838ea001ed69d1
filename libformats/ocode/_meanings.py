"""What each statement of OCODE does, by its name in edition 2024.

P is the current frame, G the global vector, and S the number of words in the frame. A push stores
at `P!S` and adds 1 to S.
"""

from .._meaning import FIELD, QUOTIENT, RELATIONS, REMAINDER, ROUNDING, SHIFT, UPDATE, topic

_OTHER_SIZE = "It is written as the bits of a float of the other word size, and is converted."


def _monadic(name: str, formula: str, remark: str = "") -> tuple[str, str, str]:
    return name, "", f"Pops x, and pushes `{formula}`. {remark}".rstrip()


def _dyadic(name: str, sign: str, remark: str = "") -> tuple[str, str, str]:
    return name, "", f"Pops y, pops x, and pushes `x {sign} y`. {remark}".rstrip()


# fmt: off
MEANINGS = {
    **topic(
        "Loads",
        ("LP", "n", "Pushes the local `P!{n}`."),
        ("LG", "n", "Pushes the global `G!{n}`."),
        ("LL", "Lx", "Pushes the static at L{x}."),
        ("LLP", "n", "Pushes the address of the local `P!{n}`."),
        ("LLG", "n", "Pushes the address of the global `G!{n}`."),
        ("LLL", "Lx", "Pushes the address of the static or table at L{x}."),
        ("LF", "Lx", "Pushes the code address of the function or label L{x}."),
        ("LN", "n", "Pushes the constant {n}. A float is written as its bits."),
        ("LFLT", "n", f"Pushes the float {{n}}. {_OTHER_SIZE}"),
        ("LSTR", "count (character)", "Pushes the address of a string of length {count}."),
        ("TRUE", "", "Pushes -1."),
        ("FALSE", "", "Pushes 0."),
        ("QUERY", "", "Pushes a word whose value does not matter."),
    ),
    **topic(
        "Stores",
        ("SP", "n", "Pops a value into the local `P!{n}`."),
        ("SG", "n", "Pops a value into the global `G!{n}`."),
        ("SL", "Lx", "Pops a value into the static at L{x}."),
        ("STIND", "", "Pops an address, pops a value, and does `!address := value`."),
    ),
    **topic(
        "Words, bytes and fields",
        _monadic("RV", "!x", "That is the word at the address x."),
        ("GETBYTE", "", "Pops an index, pops a vector, and pushes the byte `vector%index`."),
        ("PUTBYTE", "", "Pops an index, a vector and a value, and does `vector%index := value`."),
        ("SELLD", "length shift", f"Pops an address, and pushes a field of that word. {FIELD}"),
        ("SELST", "op length shift", "Pops an address, pops a value, and updates a field of the "
            f"word at that address with the value by {{op}}. {FIELD} {UPDATE}"),
    ),
    **topic(
        "Integers",
        _monadic("NEG", "-x"), _monadic("ABS", "ABS x"),
        _dyadic("MUL", "*"), _dyadic("DIV", "/", QUOTIENT), _dyadic("MOD", "MOD", REMAINDER),
        _dyadic("ADD", "+"), _dyadic("SUB", "-"),
        *(_dyadic(name, sign, "True is -1, and false is 0.") for name, sign, _ in RELATIONS),
    ),
    **topic(
        "Bits",
        _monadic("NOT", "~x", "Every bit is inverted."),
        _dyadic("LSHIFT", "<<", SHIFT), _dyadic("RSHIFT", ">>", SHIFT),
        _dyadic("LOGAND", "&", "A bit is set if it is set in both."),
        _dyadic("LOGOR", "LOGOR", "A bit is set if it is set in either."),
        _dyadic("EQV", "EQV", "A bit is set where the two agree."),
        _dyadic("XOR", "XOR", "A bit is set where the two differ."),
    ),
    **topic(
        "Floats",
        _monadic("FLOAT", "FLOAT x", "That is the integer x as a float."),
        _monadic("FIX", "FIX x", f"That is the nearest integer. {ROUNDING}"),
        _monadic("FABS", "#ABS x"), _monadic("FNEG", "#-x"),
        _dyadic("FMUL", "#*"), _dyadic("FDIV", "#/"), _dyadic("FMOD", "#MOD", REMAINDER),
        _dyadic("FADD", "#+"), _dyadic("FSUB", "#-"),
        *(_dyadic(f"F{name}", f"#{sign}", "True is -1, and false is 0.")
          for name, sign, _ in RELATIONS),
    ),
    **topic(
        "Jumps",
        ("LAB", "Lx", "Sets the label L{x} here."),
        ("JUMP", "Lx", "Jumps to L{x}."),
        ("JT", "Lx", "Pops a value, and jumps to L{x} unless it is 0."),
        ("JF", "Lx", "Pops a value, and jumps to L{x} if it is 0."),
        ("GOTO", "", "Pops a code address, and jumps to it."),
        ("RES", "Lx", "Pops a value into the result register, and jumps to L{x}."),
        ("RSTACK", "n", "Sets S to {n}, and pushes the result register that RES has filled."),
        ("SWITCHON", "count Ldefault (value Llabel)", "Pops a value, and jumps to the label that "
            "is paired with it, or to L{default} if there is none."),
        ("FINISH", "", "Ends the program, by calling global 2 as `stop(0, 0)`."),
    ),
    **topic(
        "Functions",
        ("ENTRY", "Lx count (character)", "Starts a function at L{x}, and gives its name."),
        ("SAVE", "n", "Sets S to {n} on entry: three link words, and then the parameters."),
        ("FNAP", "n", "Pops a function, and calls it with a new frame at `P+{n}`, whose arguments "
            "follow its three link words. Then sets S to {n}, and pushes the result."),
        ("RTAP", "n", "Pops a routine, and calls it with a new frame at `P+{n}`, whose arguments "
            "follow its three link words. Then sets S to {n}."),
        ("FNRN", "", "Pops a value, and returns it from the function."),
        ("RTRN", "", "Returns, with no result."),
        ("ENDPROC", "", "Ends the text of the innermost function. It is not executed."),
    ),
    **topic(
        "The stack",
        ("STACK", "n", "Sets S to {n}, which drops words from the stack or makes room on it."),
        ("STORE", "", "Says that every word on the stack must now be in its cell of the frame, "
            "and no longer just in a register."),
    ),
    **topic(
        "Data and sections",
        ("DATALAB", "Lx", "Sets the label L{x} on the next word of static data."),
        ("ITEMN", "n", "Lays down a static word that starts as {n}."),
        ("ITEMFLT", "n", f"Lays down a static word that starts as the float {{n}}. {_OTHER_SIZE}"),
        ("ITEML", "Lx", "Lays down a static word that starts as the address of L{x}. Only classic "
            "OCODE has it."),
        ("SECTION", "count (character)", "Names the section."),
        ("NEEDS", "count (character)", "Names something that the section needs. It makes no code."),
        ("GLOBAL", "count (number Llabel)", "Ends the section. When that is loaded, each of these "
            "globals gets the code address of its label."),
        ("COMMENT", "count (character)", "Holds a remark. It makes no code."),
    ),
}
# fmt: on
