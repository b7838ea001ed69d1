"""`slang`, which assembles instructions and plain values.

A word starts at a group that a mnemonic or `w` heads. After a space, wN sets the register, xN the
index, and a value is added. After a point, wN also makes the address relative, xN also makes it
indirect, and a value is subtracted.
"""

from collections.abc import Iterable

from ...libformats.rc4000.instructions import OPCODES, Instruction
from .expressions import POINTERS, VARIABLES, IllegalError, operand_value
from .scanner import Group, Item
from .store import Store
from .tree import Illegal, Operand, SlangWord, Variable

_PLAIN = "w"


def read_words(groups: Iterable[Group]) -> tuple[SlangWord | Illegal, ...]:
    words: list[SlangWord | Illegal] = []
    last = None  # the index of the word that a group without a mnemonic goes on with
    for group in groups:
        head, *rest = group.items
        try:
            if head == _PLAIN or head in OPCODES:
                words.append(_extended(SlangWord(OPCODES.get(str(head))), rest, is_spaced=False))
                last = len(words) - 1
            elif last is not None and isinstance(word := words[last], SlangWord):
                words[last] = _extended(word, group.items, is_spaced=True)
            else:
                raise IllegalError("a word of slang starts with a mnemonic, or with w")
        except IllegalError as error:
            words.append(Illegal(group, str(error)))
    return tuple(words)


def _extended(word: SlangWord, items: Iterable[Item], is_spaced: bool) -> SlangWord:
    """`is_spaced` says that a space, and not a point, comes before the first item."""
    for index, item in enumerate(items):
        is_pointed = index > 0 or not is_spaced
        letter = str(item)[0] if item in VARIABLES or item in POINTERS else ""
        if letter not in ("w", "x"):
            word = word._replace(terms=(*word.terms, (-1 if is_pointed else 1, _term(item))))
        elif word.opcode is None:
            raise IllegalError(f"a plain value cannot have {item}")
        elif letter == "w":
            word = word._replace(register=(VARIABLES[str(item)], is_pointed))
        else:
            word = word._replace(indexing=(POINTERS[str(item)], is_pointed))
    return word


def _term(item: Item) -> Operand:
    """Since wN names a register here, yN stands for the variable wN."""
    if isinstance(item, int):
        return item
    if item in VARIABLES or item in POINTERS:
        return Variable(VARIABLES[item.replace("y", "w")])
    raise IllegalError(f"'{item}' is no mnemonic, register or value of slang")


def assembled(word: SlangWord, store: Store) -> int:
    total = sum(sign * operand_value(store, term) for sign, term in word.terms)
    if word.opcode is None:
        return total
    (register, is_relative), (index, is_indirect) = word.register, word.indexing
    return Instruction(word.opcode, register, is_relative, is_indirect, index, total).word
