"""Every operation of SDL and of sound, with wild arguments, gives a result or a fault."""

from functools import cache

from cintkit.libformats.libhdr import Sdl, Sys
from cintkit.tools import embed
from hypothesis import given
from hypothesis import strategies as st

from tests.support import program
from tests.support.pictures import SDL

# Each argument is read as an index of `values`.
CALLER = program(
    """LET s = VEC 1
    LET v = VEC 99
    LET values = TABLE 0, 0, 0, 0, 0, 1, -1, 7, 16, 300, 20000, minint, maxint, 7999999
    initsdl(); mkscreen("t", 20, 10); mksurface(5, 5, s)
    values!1, values!2, values!3, values!4 := @screen, s, v, "prog.b"
    FOR call = 1 TO readn() DO
    { FOR i = 0 TO 7 DO v!i := i < 2 -> readn(), values!readn()
      sys(v!0, v!1, v!2, v!3, v!4, v!5, v!6, v!7)
    }""",
    SDL,
)
operations = st.one_of(
    st.tuples(
        st.just(Sys.sdl), st.sampled_from(sorted({*range(60), *range(100, 105)} - {Sdl.delay}))
    ),
    st.tuples(st.just(Sys.sound), st.integers(0, 18)),
    st.tuples(st.just(Sys.writepng), st.integers(0, 30000)),
)
calls = st.tuples(operations, st.lists(st.integers(0, 13), min_size=6, max_size=6))


@cache
def caller():
    return embed.compile(CALLER)


@given(st.lists(calls, min_size=4, max_size=20))
def test_the_host_survives(tmp_path, made):
    numbers = [len(made), *(int(number) for parts in made for part in parts for number in part)]
    stdin = " ".join(map(str, numbers))
    result = embed.run(caller(), stdin=stdin, sandbox=tmp_path, time_limit=20)
    assert result.status == (70 if result.fault else 0)
    assert b"time limit" not in result.stderr
