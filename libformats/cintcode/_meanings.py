"""What each family of Cintcode instructions does.

The registers are A, B and C; P is the current frame and G the global vector. The operands are the
family's arguments, those that an opcode implies coming first: L1P4 is LKP with k = 1 and n = 4.
An address is that of a byte of the code.
"""

from .._meaning import FIELD, QUOTIENT, RELATIONS, REMAINDER, SHIFT, UPDATE, topic

_FRAME = "The new frame is at `P+{k}`, and the result comes back in A."


def _loads(name: str, operands: str, what: str, value: str) -> tuple[str, str, str]:
    return name, operands, f"Loads {what}: `B := A; A := {value}`."


def _computes(name: str, does: str, formula: str, remark: str = "") -> tuple[str, str, str]:
    return name, "", f"{does}: `A := {formula}`. {remark}".rstrip()


# fmt: off
MEANINGS = {
    **topic(
        "Loads",
        _loads("L", "n", "a constant", "{n}"),
        _loads("LM", "n", "a negative constant", "-{n}"),
        ("MW", "n", "With 64-bit words, adds `{n} << 32` to the next operand of four bytes."),
        _loads("LP", "n", "a local", "P!{n}"),
        _loads("LG", "n", "a global", "G!{n}"),
        ("LL", "address", "Copies A to B, and loads the static at {address} into A."),
        _loads("LLP", "n", "the address of a local", "P+{n}"),
        _loads("LLG", "n", "the address of a global", "G+{n}"),
        ("LLL", "address",
            "Copies A to B, and loads a pointer to the static, table or string at {address}."),
        _loads("LF", "address", "the code address of a function or a label", "{address}"),
        _loads("LKP", "k n", "a word of a local vector", "P!{n}!{k}"),
        _loads("LKG", "k n", "a word of a global vector", "G!{n}!{k}"),
        ("RV", "k", "Loads a word of the vector A: `A := A!{k}`."),
        ("RVP", "n", "Loads word A of a local vector: `A := P!{n}!A`."),
    ),
    **topic(
        "Stores",
        ("SP", "n", "Stores in a local: `P!{n} := A`."),
        ("SG", "n", "Stores in a global: `G!{n} := A`."),
        ("SL", "address", "Stores A in the static at {address}."),
        ("ST", "k", "Stores in a word of the vector A: `A!{k} := B`."),
        ("STP", "n", "Stores in word A of a local vector: `P!{n}!A := B`."),
        ("STKP", "k n", "Stores in a word of a local vector: `P!{n}!{k} := A`."),
        ("SKG", "k n", "Stores in a word of a global vector: `G!{n}!{k} := A`."),
    ),
    **topic(
        "Bytes and fields",
        _computes("GBYT", "Loads a byte", "B%A"),
        ("PBYT", "", "Stores a byte: `B%A := C`."),
        ("XPBYT", "", "Stores a byte: `A%B := C`."),
        ("SELLD", "length shift", f"Loads a field of `!A` into A. {FIELD}"),
        ("SELST", "op length shift", f"Updates a field of `!A` with B by {{op}}. {FIELD} {UPDATE}"),
    ),
    **topic(
        "Moves",
        ("XCH", "", "Exchanges A and B."),
        ("ATB", "", "Copies a register: `B := A`."),
        ("ATC", "", "Copies a register: `C := A`."),
        ("BTC", "", "Copies a register: `C := B`."),
        ("NOP", "", "Does nothing."),
    ),
    **topic(
        "Arithmetic",
        ("A", "n", "Adds a constant: `A := A + {n}`."),
        ("S", "n", "Subtracts a constant: `A := A - {n}`."),
        ("AP", "n", "Adds a local: `A := A + P!{n}`."),
        ("AG", "n", "Adds a global: `A := A + G!{n}`."),
        _computes("ADD", "Adds", "B + A"), _computes("SUB", "Subtracts", "B - A"),
        _computes("MUL", "Multiplies", "B * A"), _computes("DIV", "Divides", "B / A", QUOTIENT),
        _computes("MOD", "Takes a remainder", "B MOD A", REMAINDER),
        _computes("NEG", "Negates", "-A"), _computes("NOT", "Inverts every bit", "~A"),
        _computes("LSH", "Shifts left", "B << A", SHIFT),
        _computes("RSH", "Shifts right", "B >> A", SHIFT),
        _computes("AND", "Keeps the bits that are set in both", "B & A"),
        _computes("OR", "Keeps the bits that are set in either", "B LOGOR A"),
        _computes("XOR", "Sets the bits where the two differ", "B XOR A"),
        ("FLTOP", "op exponent", "Does the float operation {op}, on A or on B and A in that order, "
            "and leaves the result in A. Only MK has an exponent, of ten, by which it scales A."),
    ),
    **topic(
        "Jumps",
        ("J", "address", "Jumps to {address}."),
        *(
            (f"J{name}{suffix}", "address", f"Jumps to {{address}} if {left} is {words} {right}.")
            for suffix, left, right in (("", "B", "A"), ("0", "A", "0"))
            for name, _, words in RELATIONS
        ),
        ("FHOP", "", "Sets A to 0, which is false, and hops over the LM1 that would make it true."),
        ("GOTO", "", "Jumps to the code address in A."),
        ("SWL", "default (address)", "Jumps to address number A of its table, counting from 0, or "
            "to {default} if the table has no such entry."),
        ("SWB", "default (value address)", "Searches a binary tree for A, and jumps to the address "
            "that is paired with it, or to {default} if there is none."),
    ),
    **topic(
        "Functions",
        ("K", "k", f"Calls the function in A, with B as its first argument. {_FRAME}"),
        ("KG", "k n", f"Calls the function in `G!{{n}}`, with A as its first argument. {_FRAME}"),
        ("RTN", "", "Returns to the address in `P!1` and the frame in `P!0`. Any result is in A."),
    ),
    **topic(
        "The system",
        ("SYS", "", "Is the body of `sys`: does the operation in A, with arguments from `P!4` up."),
        ("CHGCO", "", "Is the body of `changeco`: parks the caller's frame in the current "
            "coroutine, and takes up the frame of the coroutine `P!4`."),
        ("MDIV", "", "Is the body of `muldiv`: returns `P!3 * P!4 / P!5`, by way of a product of "
            "double length, and leaves the remainder in `result2`."),
        ("BRK", "", "Stops at a breakpoint."),
        ("ILLEGAL", "", "Is no instruction, and is a fault if it is reached."),
    ),
}
# fmt: on
