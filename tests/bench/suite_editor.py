"""The language server, given a long file and then some edits, each with a question after it."""

import json
from collections.abc import Iterator

from . import Bench, Row, Run, Table, executable

_FUNCTIONS, _EDITS = 200, 10  # A function has five lines.
_QUESTIONS = {"hover": "hover", "completion": "completion", "colours": "semanticTokens/full"}
_POSITION = {"line": 1, "character": 5}


def tables(bench: Bench) -> Iterator[Table]:
    if bench.wants("editor"):
        rows = [
            _row(bench, f"{name}, {state}", method, ending)
            for state, ending in (
                ("sound", "LET last() = {}"),
                ("half-typed", "LET last() = ({} +"),
            )
            for name, method in _QUESTIONS.items()
        ]
        yield Table("Editing a file of 1,000 lines", rows, ())


def _source(ending: str) -> str:
    functions = (
        f"LET f{n}(a, b) = VALOF\n{{ LET v, sum = getvec(a), {n}\n"
        f"  FOR i = 0 TO a DO {{ v!i := i * b + sum; sum := sum + v!i MOD 7 }}\n"
        f'  IF sum > b DO writef("%n %n*n", sum, f{max(n - 1, 0)}(a - 1, b))\n'
        f"  freevec(v); RESULTIS sum }}\n"
        for n in range(_FUNCTIONS)
    )
    return f'GET "libhdr"\n{"".join(functions)}{ending}\n'


def _row(bench: Bench, name: str, method: str, ending: str) -> Row:
    (folder := bench.folder / "editor").mkdir(exist_ok=True)
    uri = (folder / "long.b").as_uri()

    def run(column: str, edits: int) -> Run:
        def has_every_answer(printed: bytes) -> bool:
            answers = printed.count(b'"result"') - printed.count(b'"result": null')
            return answers == 2 + edits  # to `initialize`, and to each question

        session = b"".join(map(_framed, _session(uri, f"textDocument/{method}", ending, edits)))
        return Run(column, [executable("bcpl-langserver")], has_every_answer, session)

    return Row(name, [run("starting and opening", 0), run(f"and {_EDITS} edits", _EDITS)])


def _session(uri: str, method: str, ending: str, edits: int) -> Iterator[dict[str, object]]:
    yield {"id": "first", "method": "initialize", "params": {"capabilities": {}, "processId": None}}
    for version in range(edits + 1):
        document, text = {"uri": uri, "version": version}, _source(ending.format(version))
        if version:
            change = {"textDocument": document, "contentChanges": [{"text": text}]}
            yield {"method": "textDocument/didChange", "params": change}
        else:
            opened = {"textDocument": {**document, "languageId": "bcpl", "text": text}}
            yield {"method": "textDocument/didOpen", "params": opened}
        question = {"textDocument": {"uri": uri}, "position": _POSITION}
        yield {"id": version, "method": method, "params": question}
    yield {"id": "last", "method": "shutdown"}
    yield {"method": "exit"}


def _framed(message: dict[str, object]) -> bytes:
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)
