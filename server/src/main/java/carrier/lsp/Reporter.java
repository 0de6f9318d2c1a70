package carrier.lsp;

import carrier.check.names.Lookups;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Span;
import carrier.project.Project;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.PublishDiagnosticsParams;

/** Keeps the client's diagnostics up to date, for every project that has an open document. */
final class Reporter {
    private static final int POLL_SECONDS = 2;

    /** What was last found in a project. */
    private record Report(Draft draft, List<Diagnostic> diagnostics, boolean needsTests) {}

    private final Workspace workspace;
    private final Consumer<PublishDiagnosticsParams> client;
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(Server.threads("carrier-lsp-report"));
    private final AtomicLong changes = new AtomicLong();
    private final Map<Project, Report> reports = new HashMap<>();
    private Map<String, List<org.eclipse.lsp4j.Diagnostic>> published = Map.of();
    private Set<Document> answered = Set.of();

    Reporter(Workspace workspace, Consumer<PublishDiagnosticsParams> client) {
        this.workspace = workspace;
        this.client = client;
    }

    /** Checks what has changed. A check that is under way is dropped at its next body. */
    synchronized void refresh() {
        long change = changes.incrementAndGet();
        if (!thread.isShutdown()) {
            thread.execute(() -> run(() -> changes.get() != change));
        }
    }

    void diskChanged() {
        workspace.forgetLayout();
        refresh();
    }

    /** Looks at the disk from now on, for a client that does not. */
    synchronized void poll() {
        if (!thread.isShutdown()) {
            var unused = thread.scheduleWithFixedDelay(this::diskChanged, POLL_SECONDS, POLL_SECONDS, TimeUnit.SECONDS);
        }
    }

    synchronized void close() {
        changes.incrementAndGet();
        thread.shutdown();
    }

    private void run(BooleanSupplier stale) {
        Lookups untilStale = new Lookups() {
            @Override
            public boolean skips(Span body) {
                dropIf(stale);
                return false;
            }
        };
        try {
            dropIf(stale);
            List<Document> open = workspace.documents();
            Set<Project> projects = open.stream().map(workspace::projectOf).collect(Collectors.toSet());
            workspace.keepOnly(projects);
            reports.keySet().retainAll(projects);
            List<Project> changed = new ArrayList<>();
            Map<Project, Report> next = new HashMap<>(reports);
            for (Project project : projects) {
                Draft draft = workspace.draft(project, open);
                Report last = reports.get(project);
                if (last == null || !last.draft.isSameAs(draft)) {
                    changed.add(project);
                    next.put(
                            project, new Report(draft, draft.diagnostics(untilStale), last != null && last.needsTests));
                }
            }
            // The second check seldom finds anything, so nobody waits for it unless it did last time.
            if (next.values().stream().noneMatch(Report::needsTests)) {
                dropIf(stale);
                publish(next.values(), open);
            }
            changed.forEach(
                    project -> next.computeIfPresent(project, (key, report) -> checkWithoutTests(report, untilStale)));
            dropIf(stale);
            publish(next.values(), open);
            reports.putAll(next);
        } catch (CancellationException overtaken) {
            // The run that overtook this one is next in line.
        } catch (RuntimeException failure) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), failure);
        }
    }

    private static Report checkWithoutTests(Report report, Lookups lookups) {
        List<Diagnostic> errors = report.diagnostics.stream().anyMatch(Diagnostic::isError)
                ? List.of()
                : report.draft.errorsWithoutTests(lookups);
        return new Report(
                report.draft,
                Stream.concat(report.diagnostics.stream(), errors.stream()).toList(),
                !errors.isEmpty());
    }

    private static void dropIf(BooleanSupplier stale) {
        if (stale.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** Sends the lists that differ from the client's, and that of each document whose text is new. */
    private void publish(Collection<Report> all, List<Document> open) {
        Map<String, List<org.eclipse.lsp4j.Diagnostic>> now = new HashMap<>();
        for (Report report : all) {
            report.diagnostics.forEach(
                    found -> now.computeIfAbsent(report.draft.uri(found.span().source()), uri -> new ArrayList<>())
                            .add(translate(found, report.draft)));
        }
        Stream<String> edited =
                open.stream().filter(document -> !answered.contains(document)).map(Document::uri);
        Stream<String> different = Stream.concat(published.keySet().stream(), now.keySet().stream())
                .filter(uri -> !Objects.equals(published.get(uri), now.get(uri)));
        // Lists are cleared first: a file that is opened or closed may change the spelling of its URI.
        Stream.concat(edited, different)
                .distinct()
                .sorted(Comparator.comparing(now::containsKey))
                .forEach(uri -> client.accept(new PublishDiagnosticsParams(uri, now.getOrDefault(uri, List.of()))));
        published = now;
        answered = Set.copyOf(open);
    }

    private static org.eclipse.lsp4j.Diagnostic translate(Diagnostic found, Draft draft) {
        var shown = new org.eclipse.lsp4j.Diagnostic(
                draft.range(found.span()),
                found.help() == null ? found.message() : found.message() + "\nhelp: " + found.help(),
                found.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
                "carrier",
                found.code());
        if (found.code().equals("unused") || found.code().equals("unreachable")) {
            shown.setTags(List.of(DiagnosticTag.Unnecessary));
        }
        return shown;
    }
}
