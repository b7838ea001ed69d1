"""bcpl-langserver, through a real client."""

import asyncio
import json
import sys

import pytest
import pytest_asyncio
import pytest_lsp
from lsprotocol import types as lsp
from pygls.exceptions import JsonRpcException

from .editing import SERVER, Editor

through_client = pytest.mark.asyncio(loop_scope="module")

HEADER = """\
GLOBAL
{ push: ug
  depth  // How many are held
}
MANIFEST { Limit = 100; FLT Tenth = 0.1 }
"""
LIBRARY = """\
GET "libhdr"
GET "stack"

// Adds *one* item.
// It never fails.
LET push(item, FLT weight) BE depth := Limit
"""
MAIN = 'GET "libhdr"\nGET "stack"\nLET start() BE push(depth, 1.0)\n'


@pytest_lsp.fixture(scope="module", config=pytest_lsp.ClientServerConfig([SERVER]))
async def client(lsp_client: pytest_lsp.LanguageClient):
    params = lsp.InitializeParams(pytest_lsp.client_capabilities("visual-studio-code"))
    lsp_client.offered = (await lsp_client.initialize_session(params)).capabilities
    yield
    await lsp_client.shutdown_session()


@pytest_asyncio.fixture(loop_scope="module")
async def editor(client, work):
    """In a workspace of its own, which has a stack in two files. The server must not complain."""

    def change_folders(added, removed):
        event = lsp.WorkspaceFoldersChangeEvent(added, removed)
        client.workspace_did_change_workspace_folders(lsp.DidChangeWorkspaceFoldersParams(event))

    work.write("stack.h", HEADER)
    work.write("lib/stack.b", LIBRARY)
    folders = [lsp.WorkspaceFolder(work.path.as_uri(), "work")]
    change_folders(folders, [])
    yield (editor := Editor(client, work))
    editor.close_all()
    change_folders([], folders)
    assert client.messages == []


@through_client
async def test_errors_and_findings_follow_the_unsaved_text(editor):
    editor.type("main.b", 'GET "libhdr"\r\nLET start() BE { writes("é😀"); writfe("%n") }')
    (error,) = await editor.findings("main.b")
    assert error.message == "'writfe' is not declared\ndid you mean 'writef'?"
    assert (editor.covered("main.b", error.range), error.severity) == ("writfe", 1)
    editor.type("main.b", 'GET "libhdr"\nLET start() BE writef("%n")')
    (warning,) = await editor.findings("main.b")
    assert (warning.code, warning.severity) == ("format", 2)
    editor.type("main.b", 'GET "libhdr"\nLET start() BE writef("%n", 1)')
    assert await editor.findings("main.b") == []


@through_client
async def test_an_unsaved_header_reaches_its_users(editor):
    editor.type("main.b", MAIN)
    assert await editor.findings("main.b") == []  # Another module sets its globals.
    editor.type("stack.h", HEADER)
    assert await editor.findings("stack.h") == []  # Alone, it would lack ug.
    editor.type("stack.h", HEADER.replace("100", "Lost"))
    (own,) = await editor.findings("stack.h")
    (inherited,) = await editor.findings("main.b")
    assert editor.covered("stack.h", own.range) == "Lost"
    assert editor.covered("main.b", inherited.range) == 'GET "stack"'
    assert inherited.message.startswith("stack.h:5: 'Lost' is not declared")


@through_client
async def test_a_global_that_no_module_sets(editor):
    editor.type("main.b", 'GET "libhdr"\nGLOBAL { pop: 300 }\nLET start() BE pop()')
    assert [each.code for each in await editor.findings("main.b")] == ["unset-global"]


@through_client
async def test_definitions(editor):
    editor.type("main.b", MAIN.replace("push", "pu^sh"))
    assert await editor.definition() == ["lib/stack.b:6:push"]
    editor.type("main.b", MAIN.replace("depth", "depth^"))
    assert await editor.definition() == ["stack.h:3:depth"]
    editor.type("lib/stack.b", LIBRARY.replace("push", "^push"))
    assert await editor.definition() == ["stack.h:2:push"]
    editor.type("main.b", "LET f(a) = VALOF\n{ LET a = 1\n  RESULTIS ^a\n}")
    assert await editor.definition() == ["main.b:2:a"]
    editor.type("main.b", "LET f(a) = 1^2")
    assert await editor.definition() == []


@through_client
async def test_the_name_at_the_cursor_and_its_uses_in_the_file(editor, client):
    editor.type("main.b", MAIN + "AND f(a) = ^depth + a")
    at = editor.document, editor.position
    lit = await client.text_document_document_highlight_async(lsp.DocumentHighlightParams(*at))
    assert [each.range.start.line for each in lit] == [2, 3]
    name = await client.text_document_prepare_rename_async(lsp.PrepareRenameParams(*at))
    assert name == lit[1].range


@through_client
async def test_references_reach_modules_that_share_a_global_but_not_other_programs(editor, work):
    work.write("own.b", 'GET "libhdr"\nGLOBAL { depth: ug + 1 }\nLET f() = depth')
    work.write("other.b", 'GET "libhdr"\nGLOBAL { depth: ug + 1 }\nLET start() = depth')
    work.write("copy/stack.h", HEADER)
    work.write("copy/stack.b", LIBRARY)
    work.write("apart.b", 'GET "libhdr"\nGLOBAL { depth: ug + 2 }\nLET f() = depth')
    work.write(
        "test.b", 'GET "libhdr"\nGET "stack"\nLET start() = depth + f(depth)\nAND f(depth) = depth'
    )
    editor.type("main.b", MAIN.replace("depth", "^depth"))
    uses = ["lib/stack.b:6", "main.b:3", "own.b:3", "test.b:3", "test.b:3"]
    assert await editor.references(with_declaration=False) == [f"{each}:depth" for each in uses]
    assert set(await editor.references()) > {"stack.h:3:depth", "own.b:2:depth"}


@through_client
async def test_a_module_with_no_start_serves_only_the_programs_that_call_it(editor, work):
    work.write("user.b", "GLOBAL { start: 1; n: 200; bump }\nLET start() BE bump(n)")
    work.write("other.b", "GLOBAL { start: 1; n: 200 }\nLET start() = n")
    work.write("copy.b", "GLOBAL { start: 1; n: 200; bump }\nLET bump() = n\nLET start() = n")
    editor.type("x.b", "GLOBAL { n: 200; bump }\nLET bump() BE ^n +:= 1")
    assert set(await editor.renamed("m")) == {"x.b", "user.b"}


@through_client
async def test_renaming_from_a_header(editor, work):
    work.write("main.b", MAIN)
    editor.type("stack.h", HEADER.replace("depth", "de^pth"))
    texts = {"stack.h": HEADER, "lib/stack.b": LIBRARY, "main.b": MAIN}
    assert await editor.renamed("count") == {
        n: t.replace("depth", "count") for n, t in texts.items()
    }


@through_client
@pytest.mark.parametrize(
    "text",
    [
        '\ufeffLET f(old) = f("😀é€", ^old) // \u2028\f\r\nAND g(x) = x',
        "LET f(^old) = VALOF\n{ $<A f(old) $>A\n  $~A f(old + 1) $>A\n}",
        "$<A LET old() = 1 $>A\n$~A LET old() = 2 $>A\nLET f() = ^old()",
        "LET f(old) = $<A ^old + $>A old",
        "GLOBAL { old: 200 }\nLET old() = 1\n.\nGLOBAL { old: 200 }\nLET f() = ^old()",
        "LET f(old) BE\n{ IF old > DO f(old,\n  old := ^old +\n\nLET g() BE f(",
        "LET f : [old, ?] => ^old",
        "LET f() BE { ^old: GOTO old }",
        'GET "LIBHDR"\nLET START() BE $( LET OLD = 1; WRITEN(^old) $)',
    ],
)
async def test_renaming(editor, text):
    editor.type("x.b", text)
    renamed = text.replace("^", "").replace("old", "fresh").replace("OLD", "fresh")
    assert await editor.renamed("fresh") == {"x.b": renamed}


@through_client
@pytest.mark.parametrize(
    ("text", "new_name", "message"),
    [
        ("LET f(a, b) = ^a", "b", "would clash"),
        ("LET f(^a, b) = 1", "b", "would clash"),
        ("LET f(^a) = VALOF { LET b = 1; RESULTIS a }", "b", "would clash"),
        ('GET "libhdr"\nLET ^f() = 1', "writef", "would clash"),
        (MAIN.replace("depth", "^depth"), "item", "would clash with another name in stack.b"),
        ("LET f(^a) = a", "TEST", "reserved word"),
        ("LET f(^a) = a", "a b", "not a name"),
        ("LET f(^a) = a", "é", "not a name"),
        ('GET "libhdr"\nLET f() = ^rdch()', "read", "belongs to cintkit's library"),
        ("LET f() = ^1", "a", "no declared name"),
    ],
)
async def test_a_rename_that_would_do_harm_is_refused(editor, text, new_name, message):
    editor.type("x.b", text)
    with pytest.raises(JsonRpcException, match=message):
        await editor.renamed(new_name)


@through_client
@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("push", ["push(item, FLT weight)", "global 2", "Adds \\*one\\* item.\nIt never fails."]),
        ("depth", ["global 2", "How many are held"]),
        ("Limit", ["Limit = 100  // #x64", "manifest constant"]),
        ("Tenth", ["FLT Tenth = 0.1\n"]),
        ("getvec", ["getvec(upb)", "global 25", "vector"]),
        ("Sys_delay", ["Sys_delay = 57", "sys(Sys_delay, "]),
        ("a", ["parameter"]),
    ],
)
async def test_hover(editor, name, parts):
    editor.type("main.b", f'GET "libhdr"\nGET "stack"\nLET f(a) = ^{name}')
    text = await editor.hover()
    assert [part for part in parts if part not in text] == []


SCOPES = """\
LET early(hidden) = 1
LET f(p) BE
{ LET v = 1
  { LET inner = 2; f(1)
  } (2)
  FOR i = 1 TO 2 DO f(1, (3))
  MATCH (p) : [x] BE (4)

LET later() = VALOF
{ LET mine = 1
  LET g(q) = (6)
"""


@through_client
@pytest.mark.parametrize(
    ("mark", "names"),
    [
        ("(1)", "inner v p f early"),
        ("(2)", "v p f early"),
        ("(3)", "i v p f early"),
        ("(4)", "x v p f early"),
        ("(6)", "q g later f early"),
    ],
)
async def test_completion_offers_what_is_in_scope_nearest_first(editor, mark, names):
    text = SCOPES.replace(mark, "(^" if mark == "(1)" else "^")
    for other in "(2)", "(3)", "(4)", "(6)":
        text = text.replace(other, "")
    editor.type("x.b", text)
    items = await editor.completions()
    assert [
        name for name, each in items.items() if each.kind != lsp.CompletionItemKind.Keyword
    ] == names.split()


@through_client
async def test_completion_of_the_library_and_of_reserved_words(editor):
    editor.type("x.b", 'get "libhdr"\nlet start() be\n{ wri^')
    items = await editor.completions()
    assert items["writef"].detail.startswith("writef(format")
    assert "resultis" in items
    for text in 'LET f() = "a^b"', 'LET f() = "a^', "LET f() = 1 // a^":
        editor.type("x.b", text)
        assert await editor.completions() == {}


@through_client
async def test_the_outline_of_half_typed_source(editor):
    def names(symbols):
        return [
            (each.name, names(each.children)) if each.children else each.name for each in symbols
        ]

    editor.type(
        "x.b", 'GET "libhdr"\nMANIFEST { A; B = }\nLET f(a) BE\n{ LET g() = 1\n  IF a +\nLET h('
    )
    assert names(await editor.outline()) == ["A", "B", ("f", ["g"]), "h"]


@through_client
async def test_semantic_tokens(editor):
    editor.type("x.b", '/* é\n😀 */ MANIFEST { K = 1 }\nLET f(a) = f("😀", K)')
    assert await editor.colours() == [
        *[("/* é", "comment"), ("😀 */", "comment"), ("MANIFEST", "keyword"), ("K", "enumMember")],
        *[("=", "operator"), ("1", "number"), ("LET", "keyword"), ("f", "function")],
        *[("a", "parameter"), ("=", "operator"), ("f", "function"), ('"😀"', "string")],
        ("K", "enumMember"),
    ]


@through_client
async def test_formatting(editor):
    editor.type("x.b", 'LET f() BE\r\n{f("😀",1)\r\n}')
    assert await editor.formatted() == 'LET f() BE\r\n{ f("😀", 1)\r\n}\r\n'
    editor.type("x.b", "LET f()=1\n\n\n")
    assert await editor.formatted() == "LET f() = 1\n"
    editor.type("x.b", "LET f()=(")
    assert await editor.formatted() == "LET f()=("


@through_client
async def test_a_file_in_latin_1_keeps_its_characters_single_bytes(editor, work):
    text = "LET f(a) = a = 'é' -> ^a, 0\n"
    work.write("x.b", text.replace("^", "").encode("latin-1"))
    editor.type("x.b", text)
    assert await editor.findings("x.b") == []
    assert await editor.renamed("b") == {"x.b": "LET f(b) = b = 'é' -> b, 0\n"}


@through_client
async def test_miami_is_coloured_and_formatted_but_not_checked(editor):
    editor.type("x.b", 'import "io"\nlet start() be out("\\"",1)')
    assert await editor.findings("x.b") == []
    assert ('"\\""', "string") in await editor.colours()
    assert await editor.formatted() == 'import "io"\nlet start() be out("\\"", 1)\n'


@through_client
async def test_nothing_that_is_typed_stops_it(editor):
    whole = f"{HEADER}LET f : [a] => MATCH (a) : 1..2 => 'x' .\n"
    whole += 'AND g(b) BE $(t /* c */ l: f("*n") $)t'
    for text in [*(whole[:end] + "^" for end in range(0, len(whole), 5)), "^" + "(" * 9000]:
        editor.type("x.b", text)
        requests = editor.hover, editor.references, editor.completions, editor.outline
        await asyncio.gather(*(each() for each in (*requests, editor.colours, editor.formatted)))
        assert isinstance(await editor.findings("x.b"), list)


@through_client
async def test_a_file_that_is_not_text(editor):
    editor.type("x.b", "\0^")
    assert ["binary" in each.message for each in await editor.findings("x.b")] == [True]
    assert (await editor.hover(), await editor.completions()) == (None, {})
    with pytest.raises(JsonRpcException, match="binary"):
        await editor.formatted()


def test_the_status_says_whether_it_was_shut_down(work):
    def message(method, **rest):
        body = json.dumps({"jsonrpc": "2.0", "method": method, **rest})
        return f"Content-Length: {len(body)}\r\n\r\n{body}"

    start = message("initialize", id=1, params={"capabilities": {}})
    ending = message("shutdown", id=2) + message("exit")
    assert (
        '"renameProvider"' in work.run("bcpl-langserver", "--stdio", stdin=start + ending).ok().text
    )
    assert work.run("bcpl-langserver", stdin=start).status == 1


def test_without_the_extra_it_names_it(work):
    code = "import sys; sys.modules['pygls'] = None\n"
    code += "from cintkit.tools import start; start.bcpl_langserver()"
    assert "the extra 'editor'" in work.run(sys.executable, "-c", code).refused()
