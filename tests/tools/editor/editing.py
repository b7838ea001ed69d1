"""A user at an editor, which is a real client of the server. A ^ in a text marks the cursor."""

import asyncio
import re

from lsprotocol import types as lsp

from tests.support.process import SECONDS, executable

SERVER = executable("bcpl-langserver")


def lines_of(text):
    return re.split(r"\r\n|\r|\n", text)


def units(text):
    return len(text.encode("utf-16-le")) // 2


def offset_of(text, position):
    starts = [0, *(each.end() for each in re.finditer(r"\r\n|\r|\n", text))]
    before = lines_of(text)[position.line].encode("utf-16-le")[: 2 * position.character]
    return starts[position.line] + len(before.decode("utf-16-le"))


def applied(text, edits):
    spans = [
        (offset_of(text, e.range.start), offset_of(text, e.range.end), e.new_text) for e in edits
    ]
    for start, end, new in sorted(spans, reverse=True):
        text = text[:start] + new + text[end:]
    return text


class Editor:
    def __init__(self, client, work):
        self.client, self.work = client, work
        self.texts, self._version = {}, 0
        self.document = self.position = None

    def uri(self, name):
        return (self.work / name).as_uri()

    def name_of(self, uri):
        return uri.removeprefix(self.work.path.as_uri() + "/")

    def text_of(self, name):
        return self.texts[name] if name in self.texts else (self.work / name).read_bytes().decode()

    def type(self, name, marked):
        """Make this the unsaved text of a file, and go to it."""
        text, uri = marked.replace("^", ""), self.uri(name)
        self._version += 1
        if name not in self.texts:
            item = lsp.TextDocumentItem(uri, "bcpl", self._version, text)
            self.client.text_document_did_open(lsp.DidOpenTextDocumentParams(item))
        else:
            document = lsp.VersionedTextDocumentIdentifier(self._version, uri)
            change = lsp.TextDocumentContentChangeWholeDocument(text)
            self.client.text_document_did_change(
                lsp.DidChangeTextDocumentParams(document, [change])
            )
        self.client.diagnostics.pop(uri, None)
        self.texts[name], self.document = text, lsp.TextDocumentIdentifier(uri)
        *above, before = lines_of(marked.partition("^")[0])
        self.position = lsp.Position(len(above), units(before))

    def close_all(self):
        for name in self.texts:
            document = lsp.TextDocumentIdentifier(self.uri(name))
            self.client.text_document_did_close(lsp.DidCloseTextDocumentParams(document))

    async def findings(self, name):
        """The next that are published for a file."""
        async with asyncio.timeout(SECONDS):
            while self.uri(name) not in self.client.diagnostics:
                await self.client.wait_for_notification(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return list(self.client.diagnostics.pop(self.uri(name)))

    def covered(self, name, where):
        text = self.text_of(name)
        return text[offset_of(text, where.start) : offset_of(text, where.end)]

    def places(self, locations):
        """Each as FILE:LINE:TEXT."""
        named = ((self.name_of(each.uri), each.range) for each in locations or ())
        return [f"{name}:{at.start.line + 1}:{self.covered(name, at)}" for name, at in named]

    async def definition(self):
        params = lsp.DefinitionParams(self.document, self.position)
        return self.places(await self.client.text_document_definition_async(params))

    async def references(self, with_declaration=True):
        params = lsp.ReferenceParams(
            lsp.ReferenceContext(with_declaration), self.document, self.position
        )
        return self.places(await self.client.text_document_references_async(params))

    async def renamed(self, new_name):
        """The new text of each file that would change."""
        params = lsp.RenameParams(self.document, self.position, new_name)
        changes = (await self.client.text_document_rename_async(params)).changes
        by_name = {self.name_of(uri): edits for uri, edits in changes.items()}
        return {name: applied(self.text_of(name), edits) for name, edits in by_name.items()}

    async def hover(self):
        found = await self.client.text_document_hover_async(
            lsp.HoverParams(self.document, self.position)
        )
        return found and found.contents.value

    async def completions(self):
        params = lsp.CompletionParams(self.document, self.position)
        items = await self.client.text_document_completion_async(params)
        return {each.label: each for each in sorted(items, key=lambda each: each.sort_text)}

    async def outline(self):
        return await self.client.text_document_document_symbol_async(
            lsp.DocumentSymbolParams(self.document)
        )

    async def colours(self):
        """The text and type of each semantic token."""
        params = lsp.SemanticTokensParams(self.document)
        data = (await self.client.text_document_semantic_tokens_full_async(params)).data
        types = self.client.offered.semantic_tokens_provider.legend.token_types
        found, line, column = [], 0, 0
        for down, along, length, kind, _ in zip(*[iter(data)] * 5, strict=True):
            line, column = line + down, along + (0 if down else column)
            where = lsp.Range(lsp.Position(line, column), lsp.Position(line, column + length))
            found.append((self.covered(self.name_of(self.document.uri), where), types[kind]))
        return found

    async def formatted(self):
        params = lsp.DocumentFormattingParams(self.document, lsp.FormattingOptions(8, False))
        edits = await self.client.text_document_formatting_async(params)
        return applied(self.text_of(self.name_of(self.document.uri)), edits or ())
