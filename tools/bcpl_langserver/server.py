"""The requests and notifications of the protocol, each handed to the module that answers it."""

import asyncio
from collections.abc import Callable, Collection
from importlib.metadata import version
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from ...libformats.errors import InputError
from ..frontend.bcpl.analysis import Options
from ..frontend.bcpl.formatting.formatter import SyntaxErrors
from ..frontend.bcpl.lint.rules import Rule
from ..frontend.room import room_to_work
from .colouring import LEGEND, semantic_tokens
from .completion import completions
from .descriptions import description
from .files import path_of
from .findings import Findings
from .formatting import formatting_edits
from .module import Mention, View
from .occurrences import DECLARING, Occurrences, definitions_of, mention_at
from .outline import flattened, outline
from .positions import Positions
from .project import Project
from .renaming import RefusalError, check_renamable, places_to_rename

_PAUSE = 0.01  # seconds before each check, in which a further edit or a request may come first
_AtPosition = (
    types.DefinitionParams
    | types.ReferenceParams
    | types.DocumentHighlightParams
    | types.PrepareRenameParams
    | types.RenameParams
    | types.HoverParams
)


class Server:
    def __init__(self, options: Options, rules: Collection[Rule]) -> None:
        whole_texts = types.TextDocumentSyncKind.Full
        self._lsp = LanguageServer("bcpl-langserver", version("cintkit"), whole_texts)
        self._project = Project(options)
        self._positions = Positions(self._project.files, self._units_in)
        self._findings = Findings(self._project, rules, self._positions)
        self._unchecked: list[str] = []  # the paths whose findings may be out of date
        self._timer: asyncio.TimerHandle | None = None
        self._is_shut_down = False
        self._register_all()

    def serve(self) -> int:
        """Answer until the editor says to exit, or goes away. The result is the exit status."""
        self._lsp.start_io()
        return 0 if self._is_shut_down else 1

    def _register_all(self) -> None:
        on = self._register
        on(types.SHUTDOWN, self._shut_down)
        on(types.TEXT_DOCUMENT_DID_OPEN, self._opened)
        on(types.TEXT_DOCUMENT_DID_CHANGE, self._changed)
        on(types.TEXT_DOCUMENT_DID_CLOSE, self._closed)
        on(types.TEXT_DOCUMENT_DID_SAVE, self._disc_changed)
        on(types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._disc_changed)
        on(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, self._disc_changed)
        on(types.TEXT_DOCUMENT_DEFINITION, self._definition)
        on(types.TEXT_DOCUMENT_REFERENCES, self._references)
        on(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, self._highlights)
        on(types.TEXT_DOCUMENT_PREPARE_RENAME, self._prepare_rename)
        on(types.TEXT_DOCUMENT_RENAME, self._rename)
        on(types.TEXT_DOCUMENT_HOVER, self._hover)
        on(types.TEXT_DOCUMENT_COMPLETION, self._completion)
        on(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, self._outline)
        on(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, self._semantic_tokens, LEGEND)
        on(types.TEXT_DOCUMENT_FORMATTING, self._formatting)

    def _register(
        self, method: str, answer: Callable[[Any], object], options: object = None
    ) -> None:
        def handle(params: Any) -> object:  # To a parameter of type object, pygls gives itself.
            try:
                with room_to_work():
                    return answer(params)
            except (RefusalError, InputError) as error:
                raise JsonRpcException(str(error), types.LSPErrorCodes.RequestFailed) from None

        self._lsp.feature(method, options)(handle)

    def _units_in(self, text: str) -> int:
        return int(self._lsp.workspace.position_codec.client_num_units(text))

    def _client_has(self, capability: str) -> Any:
        found: Any = self._lsp.client_capabilities.text_document
        for name in capability.split("."):
            found = getattr(found, name, None)
        return found

    def _markup(self, capability: str) -> types.MarkupKind:
        has_markdown = types.MarkupKind.Markdown in (self._client_has(capability) or ())
        return types.MarkupKind.Markdown if has_markdown else types.MarkupKind.PlainText

    # Keeping up with the editor

    def _shut_down(self, _: None) -> None:
        self._is_shut_down, self._unchecked = True, []

    def _opened(self, params: types.DidOpenTextDocumentParams) -> None:
        document = params.text_document
        self._project.files.open(document.uri, document.text, document.version)
        self._disc_changed(params)
        self._check_soon(path_of(document.uri))

    def _changed(self, params: types.DidChangeTextDocumentParams) -> None:
        uri = params.text_document.uri
        text = self._lsp.workspace.get_text_document(uri).source
        self._project.files.change(uri, text, params.text_document.version)
        self._findings.forget(path_of(uri))  # so that every edit is answered
        self._check_soon(path_of(uri))

    def _closed(self, params: types.DidCloseTextDocumentParams) -> None:
        uri = params.text_document.uri
        self._project.files.close(uri)
        self._findings.forget(path_of(uri))
        self._lsp.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))
        self._disc_changed(params)

    def _disc_changed(self, _: object) -> None:
        workspace = self._lsp.workspace
        uris = [each.uri for each in workspace.folders.values()] or [workspace.root_uri]
        self._project.roots = [path_of(uri) for uri in uris if uri]
        self._project.look_again()
        self._check_soon()

    def _check_soon(self, *first: str) -> None:
        """Have every open file checked, these first."""
        self._unchecked = list(dict.fromkeys([*first, *self._project.files.documents]))
        self._set_timer()

    def _set_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(_PAUSE, self._check_next)

    @room_to_work()
    def _check_next(self) -> None:
        if not self._unchecked:
            return
        path = self._unchecked.pop(0)
        self._set_timer()
        if document := self._project.files.documents.get(path):
            found = self._findings.news(path)
            if found is not None:
                news = types.PublishDiagnosticsParams(document.uri, found, document.version)
                self._lsp.text_document_publish_diagnostics(news)

    # Requests

    def _view(self, document: types.TextDocumentIdentifier) -> View | None:
        return self._project.view(path_of(document.uri))

    def _mention(self, params: _AtPosition) -> Mention | None:
        """The name at the cursor, if it has a meaning."""
        if not (view := self._view(params.text_document)):
            return None
        where = self._positions.from_editor(view.source, params.position)
        return mention_at(self._project, view, where)

    def _definition(self, params: types.DefinitionParams) -> list[types.Location] | None:
        if not (mention := self._mention(params)):
            return None
        return list(map(self._positions.of_mention, definitions_of(self._project, mention)))

    def _references(self, params: types.ReferenceParams) -> list[types.Location] | None:
        if not (mention := self._mention(params)):
            return None
        return [
            self._positions.of_mention(each)
            for each in Occurrences(self._project, mention).mentions
            if params.context.include_declaration or each.reference.usage not in DECLARING
        ]

    def _highlights(self, params: types.DocumentHighlightParams) -> list[types.DocumentHighlight]:
        if not (mention := self._mention(params)):
            return []
        module, reference = mention
        all_uses = (Mention(module, each) for each in module.references.to(reference.symbol))
        here = (each for each in all_uses if each.source is mention.source)
        return [types.DocumentHighlight(self._positions.of_mention(each).range) for each in here]

    def _prepare_rename(self, params: types.PrepareRenameParams) -> types.Range | None:
        if not (mention := self._mention(params)):
            return None
        check_renamable(mention)
        return self._positions.of_mention(mention).range

    def _rename(self, params: types.RenameParams) -> types.WorkspaceEdit:
        if not (mention := self._mention(params)):
            raise RefusalError("there is no declared name here")
        changes: dict[str, list[types.TextEdit]] = {}
        for each in places_to_rename(self._project, mention, params.new_name):
            place = self._positions.of_mention(each)
            changes.setdefault(place.uri, []).append(types.TextEdit(place.range, params.new_name))
        return types.WorkspaceEdit(changes)

    def _hover(self, params: types.HoverParams) -> types.Hover | None:
        if not (mention := self._mention(params)):
            return None
        module, reference = next(iter(definitions_of(self._project, mention)), mention)
        about, markup = description(module, reference.symbol), self._markup("hover.content_format")
        text = about.as_markdown() if markup is types.MarkupKind.Markdown else about.as_plain_text()
        where = self._positions.of_mention(mention).range
        return types.Hover(types.MarkupContent(markup, text), where)

    def _completion(self, params: types.CompletionParams) -> list[types.CompletionItem]:
        if not (view := self._view(params.text_document)):
            return []
        where = self._positions.from_editor(view.source, params.position)
        markup = self._markup("completion.completion_item.documentation_format")
        return completions(view, where, markup)

    def _outline(
        self, params: types.DocumentSymbolParams
    ) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
        view = self._view(params.text_document)
        symbols = outline(view, self._positions) if view else []
        if self._client_has("document_symbol.hierarchical_document_symbol_support"):
            return symbols
        return list(flattened(symbols, params.text_document.uri))

    def _semantic_tokens(self, params: types.SemanticTokensParams) -> types.SemanticTokens:
        view = self._view(params.text_document)
        return types.SemanticTokens(semantic_tokens(view, self._positions) if view else [])

    def _formatting(self, params: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
        """A file with syntax errors is left in silence, since the editor is showing those."""
        path = path_of(params.text_document.uri)
        if not (document := self._project.files.documents.get(path)):
            return None
        try:
            return list(formatting_edits(path, document, self._project.options, self._units_in))
        except SyntaxErrors:
            return None
