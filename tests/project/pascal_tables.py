"""The tables that end docs/pascal-machine.md. Run it to print them."""

from cintkit.libformats.pascal.instructions import CASES, DATA, FAMILIES, FORMS, KINDS


def tables():
    lines = ["| Operand | Is |", "|---|---|"]
    for letter, kind in KINDS.items():
        lines.append(
            f"| `{letter}` | {'' if kind.field else 'in the sub-opcode: '}{kind.meaning} |"
        )
    lines.append(f"| `{DATA}` | s bytes, made even |")
    lines.append(
        f"| `{CASES}` | s places of four bytes, and s labels of the suffix's size, made even |"
    )
    lines += ["", "| First opcode | Family | Forms | Operands | Effect |", "|--:|---|---|---|---|"]
    for name, suffixes, operands, effect, _ in FAMILIES:
        opcode = FORMS[name + suffixes.split()[0].strip("-")].opcode
        forms = "" if suffixes == "-" else suffixes
        lines.append(f"| {opcode} | `{name}` | {forms} | {' '.join(operands)} | {effect} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    print(tables(), end="")
