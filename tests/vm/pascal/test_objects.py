"""Objects that `pi` would not write: every form of instruction, and damage."""

import operator
from hashlib import sha256

import pytest
from cintkit.libformats.confinement import Confinement
from cintkit.libformats.errors import InputError
from cintkit.libformats.pascal import objects
from cintkit.libformats.pascal.code import decode, encode
from cintkit.libformats.pascal.instructions import FORMS
from cintkit.tools.common.files import Input
from cintkit.tools.pi.generating.assembler import Assembler
from cintkit.tools.px.listing import listing
from cintkit.vm.engine.machine import Limits
from cintkit.vm.pascal.loading import loaded
from hypothesis import given
from hypothesis import strategies as st

from tests.conformance.test_pascal import RUNNING
from tests.support.pascal import ENGINES, on_each_engine, program, run_image, translated

# One of those left out tells the time, and the other is slow in Python.
PROGRAMS = [
    objects.read_program(translated(case.source.read_bytes(), "z").object_file, "obj")
    for case in RUNNING
    if case.name not in ("library", "roomy")
]
HELLO = translated(program("write('hello')")).object_file


def printed(engine, *instructions):
    """What the instructions leave on the stack, which must be a real."""
    code = Assembler()
    write = [("CON14", 2), ("CON14", 0), ("LVCON", 5, b"%*.*f"), ("FILE",), ("WRITEF", 6), ("END",)]
    for name, *operands in [("UNITOUT",), *instructions, *write]:
        code.emit(name, *operands)
    code.finish_block("main", "", "NODUMP", 1, 8, 1, b"t")
    return float(run_image(loaded(code.program(b""), "obj"), engine).ok().text)


ORACLES = {
    "ADD": operator.add,
    "SUB": operator.sub,
    "MUL": operator.mul,
    "DVD": operator.truediv,
    "DIV": lambda left, right: int(left / right),
    "MOD": lambda left, right: -(-left % right),
    "REL": operator.lt,
}


@on_each_engine
@pytest.mark.parametrize(
    "form", [form for form in FORMS.values() if form.family in ORACLES], ids=lambda form: form.name
)
def test_an_operator_takes_each_pair_of_sizes(engine, form):
    operands = {"t": [1], "r": [4], "": []}[form.operands]
    is_real = form.family == "DVD" or "8" in form.suffix
    to_real = [("STOD",)] if form.family == "REL" else [] if is_real else [("ITOD",)]
    pushes = (f"CON{form.suffix[-1]}", -301), (f"CON{form.suffix[0]}", 4)
    assert printed(engine, *pushes, (form.name, *operands), *to_real) == ORACLES[form.family](
        -301, 4
    )


@on_each_engine
@pytest.mark.parametrize(
    ("instructions", "expected"),
    [
        ([("CON2", -7), ("SDUP2",), ("MUL2", 1), ("ITOD",)], 49),
        ([("PUSH", 6), ("POP", 4), ("STOD",)], 0),
        ([("LV", 1, -8), ("CON1", -3), ("AS28",), ("LRV8", 1, -8)], -3),
        ([("LVCON", 2, b"a\xc8"), ("CON2", 6), ("INXP2", 0, 5), ("INDB",), ("STOD",)], 200),
        ([("LVCON", 2, b"\xfe\xff"), ("CON2", 3), ("INX2", 2, 3, 0), ("IND24",), ("ITOD",)], -2),
        ([("CON2", 5), ("RANG2", 5, 5), ("RSNG2", 5), ("CHR2",), ("STOI",), ("ITOD",)], 5),
    ],
)
def test_forms_that_are_seldom_written(engine, instructions, expected):
    assert printed(engine, *instructions) == expected


def test_the_opcodes_are_those_of_the_first_version():
    """Objects hold these numbers. A new form goes after them."""
    table = [(form.opcode, form.name, form.operands) for form in FORMS.values()][:234]
    assert sha256(repr(table).encode()).hexdigest()[:16] == "36068cab27addfa0"


def test_code_is_read_as_it_was_written():
    for each in PROGRAMS:
        assert b"".join(map(encode, decode(each.code, "obj"))) == each.code
        assert objects.read_program(objects.write_program(each), "obj") == each


def test_any_change_to_an_object_is_noticed():
    start = HELLO.index(b"\n") + 1
    flipped = [HELLO[:n] + bytes([HELLO[n] ^ 4]) + HELLO[n + 1 :] for n in range(start, len(HELLO))]
    for data in (*(HELLO[:n] for n in range(len(HELLO))), *flipped, HELLO + b"\0"):
        with pytest.raises(InputError):
            objects.read_program(data, "obj")


def test_a_later_version_is_named():
    with pytest.raises(InputError, match="has format 2, which needs a later cintkit"):
        objects.read_program(HELLO.replace(b"object\n\1", b"object\n\2"), "obj")


def damaged(original, random):
    """Code in which a few instructions are others of the same shape, or a few bytes are wrong."""
    code, instructions = bytearray(original.code), decode(original.code, "obj")
    for _ in range(random.randint(1, 4)):
        offset, form, _ = random.choice(instructions)
        if random.random() < 0.6:
            code[offset] = random.choice(
                [f.opcode for f in FORMS.values() if f.operands == form.operands]
            )
        else:
            code[min(offset + random.randrange(1, 6), len(code) - 1)] = random.choice(
                [0, 1, 127, 128, 255, random.randrange(256)]
            )
    return original._replace(code=bytes(code))


def check_damage(folder, random):
    """It is refused, or it runs to the same end on every engine."""
    mutant = damaged(random.choice(PROGRAMS), random)
    try:
        list(listing(Input("obj", objects.write_program(mutant)), lambda file: ()))
        image = loaded(mutant, "obj")
    except InputError as error:
        assert "the object is damaged" in str(error)
        return
    if {"CLCK", "SCLCK", "WCLCK", "TIME"} & {each.form.name for each in decode(mutant.code, "obj")}:
        return
    settings = {
        "folder": folder,
        "sandbox": Confinement(str(folder), ()),
        "limits": Limits(60, 5000),
    }
    results = []
    for engine in ENGINES:
        results.append(run_image(image, engine, "1 2 red\n", **settings))
        for path in folder.iterdir():
            path.unlink()
    assert results[0] == results[1] == results[2]
    assert results[0].status in (0, 70)


@given(st.randoms(use_true_random=True))
def test_damaged_code_hurts_only_itself(tmp_path, random):
    check_damage(tmp_path, random)
