package carrier.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** What a client says and asks about documents. A request is answered from the texts as they were when it came. */
final class Requests implements TextDocumentService {
    private final Workspace workspace;
    private final Reporter reporter;
    private final ExecutorService answers;
    private volatile boolean refusing;

    Requests(Workspace workspace, Reporter reporter, ExecutorService answers) {
        this.workspace = workspace;
        this.reporter = reporter;
        this.answers = answers;
    }

    void refuseMore() {
        refusing = true;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        TextDocumentItem opened = params.getTextDocument();
        workspace.put(Document.of(opened.getUri(), opened.getText()));
        reporter.refresh();
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        params.getContentChanges()
                .forEach(change ->
                        workspace.put(Document.of(params.getTextDocument().getUri(), change.getText())));
        reporter.refresh();
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        workspace.close(params.getTextDocument().getUri());
        reporter.refresh();
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        reporter.diskChanged();
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        return answer(
                params.getTextDocument(),
                (draft, document) -> new Navigation(draft, document, params.getPosition()).hover());
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return answer(
                params.getTextDocument(),
                (draft, document) ->
                        Either.forLeft(new Navigation(draft, document, params.getPosition()).definition()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        boolean withDeclaration =
                params.getContext() != null && params.getContext().isIncludeDeclaration();
        return answer(
                params.getTextDocument(),
                (draft, document) -> new Navigation(draft, document, params.getPosition()).references(withDeclaration));
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return answer(
                params.getTextDocument(),
                (draft, document) -> Either.forLeft(Completion.at(draft, document, params.getPosition())));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return answer(
                params.getTextDocument(),
                (draft, document) -> new Outline(draft)
                        .of(draft.file(document)).stream()
                                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                                .toList());
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return answer(params.getTextDocument(), Formatting::edits);
    }

    /** Nothing is known of a document that is not open. A request that is cancelled before its turn costs nothing. */
    private <T> CompletableFuture<T> answer(
            TextDocumentIdentifier about, BiFunction<Draft, Document, @Nullable T> question) {
        if (refusing) {
            throw new ResponseErrorException(
                    new ResponseError(ResponseErrorCode.InvalidRequest, "The server has been shut down.", null));
        }
        List<Document> open = workspace.documents();
        Document document = workspace.find(about.getUri());
        return CompletableFuture.supplyAsync(
                () -> document == null
                        ? null
                        : question.apply(workspace.draft(workspace.projectOf(document), open), document),
                answers);
    }
}
