"""The lexer for Pygments."""

import pytest
from cintkit.tools.frontend.bcpl.syntax.dialect import Dialect
from hypothesis import given
from hypothesis import strategies as st
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, String


def kinds(text):
    return {spelt: kind for kind, spelt in get_lexer_by_name("bcpl").get_tokens(text)}


def test_pygmentize_finds_it(work):
    work.write("x.b", 'GET "libhdr"\nLET start() BE writes("<hi>")\n')
    page = work.run("pygmentize", "-f", "html", "x.b").ok().text
    assert '<span class="k">LET</span>' in page
    assert '<span class="nf">start</span>' in page


def test_it_leaves_other_languages_their_files():
    assert get_lexer_for_filename("x.b", "++++++++[>++++[>++>+++<<-]>.]").name != "BCPL"


def test_every_reserved_word_is_a_keyword():
    words = Dialect(2024).reserved
    found = kinds(" ".join(words))
    assert {found[word] for word in words} == {Keyword}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'LET a.b = #x1F #+ 1.5 /* a /* € */ b */ \'*n\' "€*"" $<T if ¬',
            {
                "a.b": Name,
                "#x1F": Number,
                "#+": Operator,
                "/* a /* € */ b */": Comment,
                "'*n'": String,
                '"€*""': String,
                "$<T": Comment.Preproc,
                "if": Name,
                "¬": Error,
            },
        ),
        ("#!/bin/x y\nlet a = 1", {"#!/bin/x y": Comment, "let": Keyword}),
        ('GET "LIBHDR" || old\nLET NEXT = 1', {"|| old": Comment, "NEXT": Name}),
        (
            'import "io" let a = 0x1F bitand "\\""',
            {"0x1F": Number, "bitand": Keyword, '"\\""': String},
        ),
    ],
)
def test_each_dialect(text, expected):
    assert kinds(text).items() >= expected.items()


@given(st.sampled_from(["", "import ", "|| "]), st.text("aL1 \n\r\"'*/|#$(_.\\€😀\xa0"))
def test_no_text_is_lost(start, rest):
    tokens = get_lexer_by_name("bcpl").get_tokens_unprocessed(start + rest)
    assert "".join(spelt for _, _, spelt in tokens) == start + rest
