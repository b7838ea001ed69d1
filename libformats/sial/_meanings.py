"""What each statement of SIAL does, by its name in edition 2024.

The registers are a, b and c; P is the current frame and G the global vector. A load leaves b alone.
Multiplication and division may destroy c, shifts and float operations may destroy b, and a call
destroys both.
"""

from .._meaning import FIELD, QUOTIENT, RELATIONS, REMAINDER, ROUNDING, SHIFT, UPDATE, topic

_UNUSED = "No compiler generates it."
_FRAME = "The new frame is at `P+{n}`, and the result comes back in a."


def _computes(name: str, does: str, formula: str, remark: str = "") -> tuple[str, str, str]:
    return name, "", f"{does}: `a := {formula}`. {remark}".rstrip()


def _tests(prefix: str, hash_sign: str) -> list[tuple[str, str, str]]:
    """The relations that give a truth value, of integers or of floats."""
    return [
        _computes(prefix + name + suffix, "Gives -1 or 0", f"{left} {hash_sign}{sign} {right}")
        for suffix, left, right in (("", "b", "a"), ("0", "a", "0.0" if hash_sign else "0"))
        for name, sign, _ in RELATIONS
    ]


def _branches(prefix: str, kind: str) -> list[tuple[str, str, str]]:
    """The conditional jumps, on integers or on floats."""
    return [
        (prefix + name + suffix, "Lx", f"Jumps to L{{x}} if {kind}{left} is {words} {right}.")
        for suffix, left, right in (("", "b", "a"), ("0", "a", "0"))
        for name, _, words in RELATIONS
    ]


# fmt: off
MEANINGS = {
    **topic(
        "Loads",
        ("LP", "Pn", "Loads a local: `a := P!{n}`."),
        ("LG", "Gn", "Loads a global: `a := G!{n}`."),
        ("LL", "Lx", "Loads a static: `a := !L{x}`."),
        ("LLP", "Pn", "Loads the address of a local: `a := P+{n}`."),
        ("LLG", "Gn", "Loads the address of a global: `a := G+{n}`."),
        ("LLL", "Lx", "Loads the address of a static or a table: `a := L{x}`."),
        ("LF", "Lx", "Loads the code address of a function or a label: `a := L{x}`."),
        ("LW", "Mx", "Loads the word that a CONST holds: `a := !M{x}`."),
        ("LSTR", "Mx", "Loads the address of a STRING: `a := M{x}`."),
        ("L", "Kk", "Loads a constant: `a := {k}`."),
        ("LM", "Kk", "Loads a negative constant: `a := -{k}`."),
        ("RV", "", "Loads the word that a points to: `a := !a`."),
        ("RVK", "Kk", "Loads a word of the vector a: `a := a!{k}`."),
        ("RVP", "Pn", "Loads word a of a local vector: `a := P!{n}!a`."),
        ("LKP", "Kk Pn", "Loads a word of a local vector: `a := P!{n}!{k}`."),
        ("LKG", "Kk Gn", "Loads a word of a global vector: `a := G!{n}!{k}`."),
    ),
    **topic(
        "Stores",
        ("SP", "Pn", "Stores in a local: `P!{n} := a`."),
        ("SG", "Gn", "Stores in a global: `G!{n} := a`."),
        ("SL", "Lx", "Stores in a static: `!L{x} := a`."),
        ("ST", "", "Stores in the word that a points to: `!a := b`."),
        ("XST", "", "Stores in the word that b points to: `!b := a`."),
        ("STK", "Kk", "Stores in a word of the vector a: `a!{k} := b`."),
        ("STP", "Pn", "Stores in word a of a local vector: `P!{n}!a := b`."),
        ("STKP", "Kk Pn", "Stores in a word of a local vector: `P!{n}!{k} := a`."),
        ("SKG", "Kk Gn", "Stores in a word of a global vector: `G!{n}!{k} := a`."),
    ),
    **topic(
        "Bytes and fields",
        _computes("GBYT", "Loads a byte", "b%a"), _computes("XGBYT", "Loads a byte", "a%b"),
        ("PBYT", "", "Stores a byte: `b%a := c`."),
        ("XPBYT", "", "Stores a byte: `a%b := c`."),
        ("SELLD", "Klength Kshift", f"Loads a field of `!a` into a. {FIELD}"),
        ("SELST", "Kop Klength Kshift",
            f"Updates a field of `!a` with b by {{op}}. {FIELD} {UPDATE}"),
        ("XSELST", "Kop Klength Kshift",
            f"Updates a field of `!b` with a by {{op}}. {FIELD} {UPDATE}"),
    ),
    **topic(
        "Moves",
        ("ATB", "", "Copies a register: `b := a`."),
        ("ATC", "", "Copies a register: `c := a`."),
        ("BTA", "", "Copies a register: `a := b`."),
        ("BTC", "", "Copies a register: `c := b`."),
        ("XCH", "", "Exchanges a and b."),
        ("ATBL", "Kk", "Keeps a, and loads a constant: `b := a; a := {k}`."),
        ("ATBLP", "Pn", "Keeps a, and loads a local: `b := a; a := P!{n}`."),
        ("ATBLG", "Gn", "Keeps a, and loads a global: `b := a; a := G!{n}`."),
    ),
    **topic(
        "Integers",
        ("A", "Kk", "Adds a constant: `a := a + {k}`."),
        ("S", "Kk", "Subtracts a constant: `a := a - {k}`."),
        ("AP", "Pn", "Adds a local: `a := a + P!{n}`."),
        ("AG", "Gn", "Adds a global: `a := a + G!{n}`."),
        ("IP", "Pn", "Adds a to a local: `a := P!{n} + a; P!{n} := a`."),
        ("IG", "Gn", "Adds a to a global: `a := G!{n} + a; G!{n} := a`."),
        ("IL", "Lx", "Adds a to a static: `a := !L{x} + a; !L{x} := a`."),
        ("IKP", "Kk Pn", "Adds a constant to a local: `a := P!{n} + {k}; P!{n} := a`."),
        ("IKG", "Kk Gn", "Adds a constant to a global: `a := G!{n} + {k}; G!{n} := a`."),
        ("IKL", "Kk Lx", "Adds a constant to a static: `a := !L{x} + {k}; !L{x} := a`."),
        _computes("NEG", "Negates", "-a"), _computes("ABS", "Drops the sign", "ABS a"),
        _computes("MUL", "Multiplies", "b * a"),
        _computes("DIV", "Divides", "b / a", QUOTIENT),
        _computes("XDIV", "Divides the other way round", "a / b", QUOTIENT),
        _computes("MOD", "Takes a remainder", "b MOD a", REMAINDER),
        _computes("XMOD", "Takes a remainder the other way round", "a MOD b", REMAINDER),
        _computes("ADD", "Adds", "b + a"), _computes("SUB", "Subtracts", "b - a"),
        _computes("XSUB", "Subtracts the other way round", "a - b"),
        *_tests("", ""),
    ),
    **topic(
        "Bits",
        _computes("NOT", "Inverts every bit", "~a"),
        _computes("LSH", "Shifts left", "b << a", SHIFT),
        _computes("RSH", "Shifts right", "b >> a", SHIFT),
        _computes("AND", "Keeps the bits that are set in both", "b & a"),
        _computes("OR", "Keeps the bits that are set in either", "b LOGOR a"),
        _computes("XOR", "Sets the bits where the two differ", "b XOR a"),
        _computes("EQV", "Sets the bits where the two agree", "b EQV a"),
    ),
    **topic(
        "Floats",
        _computes("FLOAT", "Makes a float of an integer", "FLOAT a"),
        _computes("FIX", "Gives the nearest integer", "FIX a", ROUNDING),
        _computes("FABS", "Drops a float's sign", "#ABS a"),
        _computes("FNEG", "Negates a float", "#-a"),
        _computes("FMUL", "Multiplies floats", "b #* a"),
        _computes("FDIV", "Divides floats", "b #/ a"),
        _computes("FXDIV", "Divides floats the other way round", "a #/ b"),
        _computes("FMOD", "Takes a remainder of floats", "b #MOD a", REMAINDER),
        _computes("FXMOD", "Takes a remainder the other way round", "a #MOD b", REMAINDER),
        _computes("FADD", "Adds floats", "b #+ a"), _computes("FSUB", "Subtracts floats", "b #- a"),
        _computes("FXSUB", "Subtracts floats the other way round", "a #- b"),
        *_tests("F", "#"),
    ),
    **topic(
        "Jumps",
        ("LAB", "Lx", "Sets the label L{x} here."),
        ("J", "Lx", "Jumps to L{x}."),
        *_branches("J", ""), *_branches("JF", "the float "),
        ("GOTO", "", "Jumps to the code address in a."),
        ("SWL", "Kcount Ldefault (Llabel)", "Jumps to label number a of the list, counting from 0, "
            "or to L{default} unless `0 <= a < {count}`."),
        ("SWB", "Kcount Ldefault (Kvalue Llabel)",
            "Jumps to the label that is paired with a, or to L{default} if there is none."),
        ("RES", "", "Hints that a and b are still wanted after the next jump. It makes no code."),
        ("LDRES", "", "Hints that a and b arrive at this label by a jump. It makes no code."),
    ),
    **topic(
        "Functions",
        ("ENTRY", "Kcount (Ccharacter)", "Starts a function, and gives its name. The LAB that "
            "follows is its entry point, where the first argument is in a."),
        ("K", "Pn", f"Calls the function in a, with b as its first argument. {_FRAME}"),
        ("KPG", "Pn Gg",
            f"Calls the function in `G!{{g}}`, with a as its first argument. {_FRAME}"),
        ("RTN", "", "Returns to the caller and its frame. Any result is in a."),
    ),
    **topic(
        "Data and sections",
        ("STATIC", "Lx Kcount (Wword)", "Lays down the words of a static or a table at L{x}."),
        ("STRING", "Mx Kcount (Ccharacter)",
            "Lays down a string at M{x}: a byte with its length, {count}, and its characters."),
        ("CONST", "Mx Wword", "Lays down the constant {word} at M{x}, for LW to load."),
        ("MODSTART", "", "Starts a section. Labels belong to their section."),
        ("SECTION", "Kcount (Ccharacter)", "Names the section."),
        ("GLOBAL", "Kcount (Gnumber Llabel) Ghighest", "Gives each of these globals the code "
            "address of its label, and ends with the highest global that the section mentions."),
        ("MODEND", "", "Ends a section."),
    ),
    **topic(
        "Statements that are not generated",
        ("JGE0M", "Mx", f"Jumps to M{{x}} if a is at least 0. {_UNUSED}"),
        ("MLAB", "Mx", f"Sets the label M{{x}} here. {_UNUSED}"),
        ("BRK", "", f"Stops at a breakpoint. {_UNUSED}"),
        ("NOP", "", f"Does nothing. {_UNUSED}"),
        ("SYS", "", f"Is the body of `sys`, whose operation is in a. {_UNUSED}"),
        ("CHGCO", "", f"Is the body of `changeco`, which switches coroutines. {_UNUSED}"),
        ("MDIV", "", f"Is the body of `muldiv`, and returns. {_UNUSED}"),
    ),
}
# fmt: on
