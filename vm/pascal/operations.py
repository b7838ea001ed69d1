"""The opcodes of the interpreter: one for each instruction that is loaded, and one for each phrase.

A *phrase* is a run of instructions that the translator often writes. Its opcode obeys their
meanings one after another, so it saves the jumps between them and most of their use of the stack.
Only the first of its cells is changed, and so a jump into the middle of a phrase needs no care.
"""

from itertools import product

from ...libformats.pascal.instructions import FORMS

STRAY = 0  # the opcode of a cell that holds no instruction

# The loader turns these families and forms into others.
_REPLACED = {"NODUMP", "TRA4", "IF4", "CON", "LVCON", "LRV", "LLV", "RSNG", "CASEOP1"}


def _phrases(*parts: list[str] | str) -> list[str]:
    """Each way of taking one choice from each part."""
    choices = [[part] if isinstance(part, str) else part for part in parts]
    return [" ".join(filter(None, each)) for each in product(*choices)]


# A constant is loaded as a variable, so RV stands for either.
_SMALL = ["RV14", "RV24", "RVB4"]
_SUMS = ["RV4", "RV4 RV4 ADD4", "RV4 RV4 SUB4"]
_SUBSCRIPTS = _phrases([*_SUMS, *_SMALL], "INX4")
_FIELDS = ["RV4 OFF", "RV4 NIL OFF"]
_USUAL_PARTS = [*_FIELDS, "LV RV4 INX4", "LV RV4 INX4 RV4 INX4"]
_PARTS = [*_USUAL_PARTS, *_phrases("LV", _SUBSCRIPTS), "RV4 RV4 INX4"]
_FETCHES = ["IND4", "IND8", "IND1", "IND14", "INDB4", "IND"]
_INTEGERS = [*_SUMS, "RV4 RV4 MUL4", *_phrases(_USUAL_PARTS, "IND4")]
_REALS = ["RV8", "RV4 OFF IND8"]
_OPERATORS = ["ADD4", "SUB4", "MUL4", "DIV4", "MOD4"]
_REAL_OPERATORS = ["ADD8", "SUB8", "MUL8", "DVD8"]
_STORES = ["AS4", "AS8", "AS2", "AS21", "AS41", "AS"]
_JUMPS = ["", "TRA", "END"]

# A jump may only end a phrase, and LINO only start one.
_PHRASES = [
    # The starts of statements, and whole ones
    *_phrases("LINO", ["LV", *_PARTS], ["", "RV4"]),
    *_phrases("LINO LV", _INTEGERS, ["", "AS4", "AS4 TRA"]),
    *_phrases("LINO LV", ["RV4 AS4 END", "RV2 AS21", "RV8 AS8", "RV", *_REALS, *_SMALL]),
    *_phrases("LINO", _USUAL_PARTS, ["RV4 AS4", "RV2 AS21", "IND1 IF", "IND1 NOT IF"]),
    *_phrases("LINO", [*_INTEGERS, *_SMALL], ["", "RV4 REL4", "RV4 REL4 IF"]),
    *_phrases("LINO RV4", _INTEGERS, ["", "REL4 IF"]),
    *_phrases("LINO", ["RV1", "RV1 IF", "RV1 NOT IF", "RV8", "RV4 CALL", "CALL", "TRA"]),
    *_phrases("LINO RV4 LV", ["FOR4U", "FOR4D", "FOR1U", "FOR2U"]),
    *_phrases("LINO", ["UNITOUT", "RV1 CASEOP2", "RVB CASEOP2", "RV4 CASEOP4"]),
    # Operands
    *_phrases(_PARTS, ["", *_FETCHES]),
    *_phrases(_SUBSCRIPTS, ["", "IND4", "IND8"]),
    *_phrases(["NIL OFF", "OFF", "INX4", "INX4 OFF"], ["", "IND4", "IND14", "IND1"]),
    *_phrases(["", "RV4", "RV4 RV4", "LV"], _INTEGERS),
    *_phrases(["RV4 RV4 SUB4 RV4", "RV4 RV4 SUB4 RV4 RV4", "LV RV4 AS4", "LV RV4 RV4 RV4"]),
    *_phrases(_REALS, _REALS, ["", *_REAL_OPERATORS]),
    # Operators, and what is done with their results
    *_phrases(["", "RV4"], _OPERATORS, ["", "AS4"]),
    *_phrases(["", *_REALS], _REAL_OPERATORS, ["", "AS8"]),
    *_phrases(["IND4", *_INTEGERS], ["REL4 IF", "AS4", "ADD4"]),
    *_phrases(["", "RV4", "RV4 RV4", "IND4 RV4", *_phrases(_SMALL, "RV4")], ["REL4", "REL4 IF"]),
    *_phrases(["INDB4 RV4 REL4", "IND14 RV4 REL4", "RV8 REL8", "RV8 RV8 REL8"], "IF"),
    *_phrases(["REL8", "RELT", "RELG", "RV RELG", "IN", "RV IN", "NOT", "IND1", "IND1 NOT"], "IF"),
    *_phrases(["", "REL4", "RV4 REL4", "RV4 RV4 REL4"], ["AND", "OR"], ["", "IF", "NOT IF"]),
    *_phrases(["RANG4 AS41", "RANG4 AS42", "RV2 AS21", "RV IN", "FILE WRITEC", "LV FILE"]),
    *_phrases(_STORES, _JUMPS),
    # Calls
    *_phrases([*_SUMS, "RV4 RV4", "LV", "RV4 NIL OFF IND4"], "CALL"),
    *_phrases(["POP", "POP AS4"], _JUMPS),
    *_phrases("POP", ["RV4", "CALL", "IF"]),
]

OPERATIONS = [
    (),
    *((name,) for name, form in FORMS.items() if _REPLACED.isdisjoint({name, form.family})),
]
OPERATIONS += dict.fromkeys(tuple(each.split()) for each in _PHRASES if " " in each)
OPCODES = {names: opcode for opcode, names in enumerate(OPERATIONS)}

_BEGINNINGS = {names[:length] for names in OPERATIONS for length in range(len(names) + 1)}


def opcodes_for(names: list[str]) -> list[int]:
    """For each instruction, the opcode that leads to the end of them all in the fewest steps."""
    opcodes, steps = [STRAY] * len(names), [0] * (len(names) + 1)
    for start in reversed(range(len(names))):
        phrase: tuple[str, ...] = ()
        steps[start] = len(names)
        for end in range(start, len(names)):
            if (phrase := (*phrase, names[end])) not in _BEGINNINGS:
                break
            if phrase in OPCODES and steps[end + 1] < steps[start]:
                opcodes[start], steps[start] = OPCODES[phrase], steps[end + 1] + 1
    return opcodes
