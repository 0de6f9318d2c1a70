package carrier.lsp;

import carrier.eval.Routine;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The life of a language server: what it can do, and how it begins and ends. */
public final class Server implements LanguageServer, WorkspaceService {
    private static final List<String> WATCHED = List.of("**/*.carrier", "**/carrier.toml");

    private final Workspace workspace = new Workspace();
    private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
    private final Reporter reporter =
            new Reporter(workspace, report -> client.join().publishDiagnostics(report));
    private final ExecutorService answers = Executors.newSingleThreadExecutor(threads("carrier-lsp-answer"));
    private final Requests requests = new Requests(workspace, reporter, answers);
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private volatile boolean clientWatches;
    private volatile boolean shutDown;

    private Server() {}

    /** Serves until the client says {@code exit} or goes away. The code is 0 only after a {@code shutdown}. */
    public static int serve(InputStream in, OutputStream out) {
        Server server = new Server();
        ExecutorService reading = Executors.newCachedThreadPool(threads("carrier-lsp-read"));
        Launcher<LanguageClient> launcher =
                LSPLauncher.createServerLauncher(server, in, out, reading, consumer -> consumer);
        server.client.complete(launcher.getRemoteProxy());
        Future<Void> listening = launcher.startListening();
        reading.execute(() -> server.exitAfter(listening));
        try {
            return server.exitCode.join();
        } finally {
            server.reporter.close();
            server.answers.shutdownNow();
            reading.shutdownNow();
        }
    }

    /** Threads with the stack that the parser may need. */
    static ThreadFactory threads(String name) {
        return task -> {
            Thread thread = new Thread(null, task, name, Routine.STACK_BYTES);
            thread.setDaemon(true);
            return thread;
        };
    }

    private void exitAfter(Future<Void> listening) {
        try {
            listening.get();
            exit();
        } catch (ExecutionException | InterruptedException broken) {
            exitCode.complete(1);
        }
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        clientWatches = Optional.ofNullable(params.getCapabilities())
                .map(ClientCapabilities::getWorkspace)
                .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
                .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
                .orElse(false);
        if (params.getWorkspaceFolders() != null) {
            params.getWorkspaceFolders().forEach(folder -> workspace.addFolder(folder.getUri()));
        }
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Full);
        sync.setSave(true);
        ServerCapabilities can = new ServerCapabilities();
        can.setTextDocumentSync(sync);
        can.setHoverProvider(true);
        can.setDefinitionProvider(true);
        can.setReferencesProvider(true);
        can.setCompletionProvider(new CompletionOptions(false, List.of(".")));
        can.setDocumentSymbolProvider(true);
        can.setDocumentFormattingProvider(true);
        return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("carrier")));
    }

    @Override
    public void initialized(InitializedParams params) {
        if (!clientWatches) {
            reporter.poll();
            return;
        }
        List<FileSystemWatcher> watchers = WATCHED.stream()
                .map(glob -> new FileSystemWatcher(Either.forLeft(glob)))
                .toList();
        Registration watching = new Registration(
                "sources", "workspace/didChangeWatchedFiles", new DidChangeWatchedFilesRegistrationOptions(watchers));
        var unused = client.join()
                .registerCapability(new RegistrationParams(List.of(watching)))
                .exceptionally(refused -> {
                    reporter.poll();
                    return null;
                });
    }

    /** It is answered after the requests that came before it. */
    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        reporter.close();
        requests.refuseMore();
        CompletableFuture<Object> done = new CompletableFuture<>();
        answers.execute(() -> done.complete(null));
        return done;
    }

    @Override
    public void exit() {
        exitCode.complete(shutDown ? 0 : 1);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return requests;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return this;
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        reporter.diskChanged();
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {}

    @Override
    public void setTrace(SetTraceParams params) {}
}
