"""The instructions of the Pascal machine. The encoder, decoder, lister and loader follow from this.

A family has a form for each of its suffixes, and the forms are numbered in order from 1. Those
numbers are in every object, so a new family goes at the end.

A suffix gives sizes in bytes. Of two digits, the first is that of the value on top of the stack.
In a load or an assignment they are those of the source and then the target, and B is a byte
without a sign. `-` is the form with no suffix, which takes a size as an operand.
"""

from typing import NamedTuple

import construct as cs

__all__: list[str] = []


class Kind(NamedTuple):
    """A kind of operand. One with no field lies in the sub-opcode, and so must come first."""

    field: cs.FormatField | None
    meaning: str


KINDS = {
    "l": Kind(None, "a level of the display"),
    "r": Kind(None, "a relation: 0 is =, 2 is <>, 4 is <, 6 is >, 8 is <=, 10 is >="),
    "t": Kind(None, "1 if the result is to be tested, else 0"),
    "c": Kind(None, "a byte with a sign"),
    "s": Kind(None, "a size or count; if the sub-opcode is 0, it is in the next four bytes"),
    "w": Kind(cs.Int16sl, "a number of two bytes"),
    "W": Kind(cs.Int32sl, "a number of four bytes"),
    "D": Kind(cs.Float64l, "a real"),
    "a": Kind(cs.Int16sl, "a place in the code, counted from this instruction"),
    "A": Kind(cs.Int32sl, "a place in the code, counted from its start"),
    "N": Kind(cs.Int32sl, "a place in the name tables"),
}
DATA, CASES = '"', "v"  # These come last: s bytes, made even; s places, and then s labels.
LABEL_FIELDS = {"1": cs.Int8sl, "2": cs.Int16sl, "4": cs.Int32sl}


class Family(NamedTuple):
    """`operands` has a letter for each. A form with no suffix may have others, in `unsized`."""

    name: str
    suffixes: str
    operands: str
    effect: str
    unsized: str = ""


_LOADS = "1 2 4 8 14 24 B B4 -"
_INTEGERS = "2 4 24 42"
_NUMBERS = f"{_INTEGERS} 8 28 48 82 84"

# fmt: off
FAMILIES = (
    # Blocks and control
    Family("BEG", "-", 'sWW"', "enter a block; W and W are its variables' size and first line"),
    Family("NODUMP", "-", 'sWW"', "enter a main program that has no line numbers"),
    Family("CALL", "-", "lA", "call a routine of level l"),
    Family("FSAV", "-", "lAw", "fill the closure whose address is on top, with w levels"),
    Family("FCALL", "-", "w", "pop room for w levels of the display, pop a closure, and call it"),
    Family("END", "-", "", "close the block's files, and return"),
    Family("GOTO", "-", "lA", "leave blocks until that of level l is current, and jump"),
    Family("TRA", "-", "a", "jump"),
    Family("TRA4", "-", "A", "jump far"),
    Family("IF", "-", "a", "pop a Boolean, and jump if it is false"),
    Family("IF4", "-", "A", "pop a Boolean, and jump far if it is false"),
    Family("FOR", "1U 2U 4U BU 1D 2D 4D BD", "A",
           "pop a variable's address and its last value; unless it has that, step it and jump"),
    Family("CASEOP", "1 2 4", "sv", "pop a value, and jump to the place that has its label"),
    Family("LINO", "-", "s", "set the line, count a statement, and test the limit"),
    Family("HALT", "-", "", "stop with a backtrace"),
    Family("ASRT", "-", 's"', "pop a Boolean, and fault with the text unless it is true"),
    # Constants and variables
    Family("PUSH", "-", "s", "push s zero bytes"),
    Family("POP", "-", "s", "drop s bytes"),
    Family("SDUP", "2 4", "", "copy the top"),
    Family("CON", "1 14", "c", "push a constant"),
    Family("CON", "2 24", "w", "push a constant"),
    Family("CON", "4", "W", "push a constant"),
    Family("CON", "8", "D", "push a constant"),
    Family("CON", "-", 's"', "push a constant of s bytes"),
    Family("LVCON", "-", 's"', "push the address of a constant, which a zero byte follows"),
    Family("RV", _LOADS, "lw", "push a variable", unsized="lwW"),
    Family("LRV", _LOADS, "lW", "push a variable that is far from its block mark", unsized="lWW"),
    Family("LV", "-", "lw", "push a variable's address"),
    Family("LLV", "-", "lW", "push the address of a variable that is far from its block mark"),
    Family("IND", _LOADS, "", "replace an address by its contents", unsized="s"),
    Family("AS", "2 21 24 4 41 42 8 28 48 -", "", "pop a value and an address; store", unsized="s"),
    Family("OFF", "-", "s", "add a field's offset to an address"),
    Family("NIL", "-", "", "fault unless the top points into the heap"),
    Family("INX", "2 4", "sWW", "subscript: element size, lower bound, upper less lower"),
    Family("INXP", "2 4", "sW", "subscript, unchecked: log 2 of the element size, lower bound"),
    Family("NEW", "-", "s", "pop a pointer's address, and point it at s new bytes"),
    Family("DISPOSE", "-", "s", "pop a pointer's address, free its s bytes, and make it nil"),
    Family("DISPOSEF", "-", "s", "dispose of a block that may hold files"),
    Family("PACK", "-", "sWWW", "pack: element size, lowest and highest index, bytes to copy"),
    Family("UNPACK", "-", "sWWW", "unpack: element size, lowest and highest index, bytes to copy"),
    # Numbers and Booleans
    Family("ADD", _NUMBERS, "t", "add"),
    Family("SUB", _NUMBERS, "t", "subtract"),
    Family("MUL", _NUMBERS, "t", "multiply"),
    Family("DVD", _NUMBERS, "", "divide, giving a real"),
    Family("DIV", _INTEGERS, "t", "divide, towards zero"),
    Family("MOD", _INTEGERS, "", "the remainder, with the dividend's sign"),
    Family("MODULO", "4", "", "the remainder of ISO Pascal, which is never negative"),
    Family("NEG", "2 4 8", "t", "negate"),
    Family("ABS", "2 4 8", "t", "the magnitude"),
    Family("SQR", "2 4 8", "t", "the square"),
    Family("SUCC", "2 4", "W", "add 1, and fault if the value was W or more"),
    Family("PRED", "2 4", "W", "subtract 1, and fault if the value was W or less"),
    Family("ODD", "2 4", "", "whether it is odd"),
    Family("CHR", "2 4", "", "fault unless it is the code of a character"),
    Family("AND", "-", "", "and"),
    Family("OR", "-", "", "or"),
    Family("NOT", "-", "", "not"),
    Family("REL", _NUMBERS, "r", "compare numbers"),
    Family("RELG", "-", "rW", "compare strings of W bytes"),
    Family("STOI", "-", "", "from two bytes to four"),
    Family("STOD", "-", "", "from two bytes to a real"),
    Family("ITOD", "-", "", "from four bytes to a real"),
    Family("ITOS", "-", "", "from four bytes to two"),
    Family("RANG", "2 4", "WW", "fault unless the top lies within these bounds"),
    Family("RSNG", "2 4", "W", "fault unless the top lies from 0 to W"),
    *(Family(name, "-", "", f"the function {function}") for name, function in
      {"SIN": "sin", "COS": "cos", "ATAN": "arctan", "EXPO": "expo", "RANDOM": "random",
       "SEED": "seed", "UNDEF": "undefined"}.items()),
    *(Family(name, "-", "t", f"the function {name.lower()}") for name in
      ("EXP", "LN", "SQRT", "TRUNC", "ROUND")),
    # Sets. Their bounds are given as the lower one, and the upper less the lower.
    Family("ADDT", "-", "s", "the union of sets of s bytes"),
    Family("SUBT", "-", "s", "the difference of sets of s bytes"),
    Family("MULT", "-", "s", "the intersection of sets of s bytes"),
    Family("RELT", "-", "rW", "compare sets of W bytes"),
    Family("CARD", "-", "s", "the number of members of a set of s bytes"),
    Family("CTTOT", "-", "sWW", "build a set with these bounds from s ranges"),
    Family("TTOT", "-", "WWWW", "change a set's bounds from the first pair to the second"),
    Family("IN", "-", "sWW", "membership of a set of s bytes with these bounds"),
    Family("INCT", "-", "", "pop a value, a count, and so many ranges; whether one holds it"),
    # The host
    Family("ARGC", "-", "", "the function argc"),
    Family("ARGV", "-", "s", "pop the address of a string of s bytes, and an argument's number"),
    Family("CLCK", "-", "", "the function clock"),
    Family("SCLCK", "-", "", "the function sysclock"),
    Family("WCLCK", "-", "", "the function wallclock"),
    Family("DATE", "-", "", "pop an alfa's address, and put the date there"),
    Family("TIME", "-", "", "pop an alfa's address, and put the time there"),
    Family("STLIM", "-", "", "pop the statement limit"),
    Family("PXPBUF", "-", "W", "make W counters"),
    Family("COUNT", "-", "W", "add 1 to a counter"),
    Family("TRACNT", "-", "WA", "add 1 to a block's counter, and jump to its statements"),
    # Files. On the stack a file is its variable's address, and a stream is its window's.
    Family("UNIT", "-", "", "pop a file, and make it active"),
    Family("UNITINP", "-", "", "make input active"),
    Family("UNITOUT", "-", "", "make output active"),
    Family("MESSAGE", "-", "", "flush every file, and make standard error active"),
    Family("FILE", "-", "", "push the active file's stream"),
    Family("FNIL", "-", "", "replace an open file by the address of its window, which is filled"),
    Family("FNILS", "-", "s", "FNIL for a file that need not be open; s is as for RESET"),
    Family("EOF", "-", "", "replace a file by whether it is at its end"),
    Family("EOLN", "-", "", "replace a file by whether it is at the end of a line"),
    Family("GET", "-", "", "get, on the active file"),
    Family("PUT", "-", "", "put, on the active file"),
    Family("READLN", "-", "", "pass the end of the line"),
    Family("READ", "C 4 8", "", "push a character, an integer or a real that is read"),
    Family("READE", "-", "N", "read a name, and push its value"),
    Family("WRITLN", "-", "", "end a line, and count it"),
    Family("WRITEC", "-", "", "pop a stream and a character, and write it"),
    Family("WRITES", "-", "", "pop a stream, a count, a size and an address; write those bytes"),
    Family("WRITEF", "-", "s", "write by a C format: pop s words in all, the stream first"),
    Family("NAM", "-", "N", "replace a value by the address of its name"),
    Family("WIDTH", "-", "c", "fault if the top, a width or a number of places, is less than c"),
    Family("MAX", "-", "sW", "replace the top by the greater of it less s, and W"),
    Family("MIN", "-", "s", "replace the top by the lesser of it and s"),
    Family("PAGE", "-", "c", "write a form feed; if c is 1, end any unfinished line first"),
    Family("FLUSH", "-", "c", "flush the active file or, if c is 1, every file"),
    Family("LLIMIT", "-", "", "pop a limit and a file, and set the file's line limit"),
    Family("DEFNAME", "-", "", "name a file of the heading, with the operands of RESET"),
    Family("RESET", "-", "", "pop an element size (0 for text), a name's length and address, and a "
           "file; open it to read"),
    Family("REWRITE", "-", "", "open a file to write, with the operands of RESET"),
    Family("REMOVE", "-", "", "pop a name's length and address, and delete that file"),
    Family("BUFF", "-", "c", "set how output is buffered"),
)
# fmt: on


class Form(NamedTuple):
    """One instruction of a family."""

    opcode: int
    name: str
    family: str
    suffix: str
    operands: str


def _forms() -> list[Form]:
    forms: list[Form] = []
    for family in FAMILIES:
        for suffix in (each.strip("-") for each in family.suffixes.split()):
            operands = family.operands if suffix else family.unsized or family.operands
            forms.append(Form(len(forms) + 1, family.name + suffix, family.name, suffix, operands))
    return forms


FORMS = {form.name: form for form in _forms()}
BY_OPCODE = {form.opcode: form for form in FORMS.values()}
