package carrier.lsp;

import carrier.check.Checker;
import carrier.check.code.Globals;
import carrier.check.names.Lookups;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.program.TestBlock;
import carrier.project.FileNames;
import carrier.project.Project;
import carrier.project.Snapshot;
import carrier.syntax.SourceFile;
import carrier.syntax.parse.Parses;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** A project at one moment, with its tests and what is not saved yet, and the editor's names for places in it. */
final class Draft {
    private final Project project;
    private final Map<String, Document> open = new HashMap<>();
    private final Snapshot snapshot;
    private final Parses parses;
    private final Checker checker;

    Draft(Project project, List<Document> documents, Parses parses, Checker checker) {
        this.project = project;
        this.parses = parses;
        this.checker = checker;
        documents.forEach(document -> open.put(pathOf(document), document));
        Map<String, String> texts = new HashMap<>();
        open.forEach((path, document) -> texts.put(path, document.text()));
        this.snapshot = project.read().withTests().withEdits(texts);
    }

    boolean isSameAs(Draft other) {
        return snapshot.equals(other.snapshot) && open.equals(other.open);
    }

    SourceFile file(Document document) {
        return parses.of(new Source(pathOf(document), document.text()), new Diagnostics());
    }

    /** What {@code carrier check --no-sql} finds, but for the service's use of what is in {@code tests/}. */
    List<Diagnostic> diagnostics(Lookups lookups) {
        return snapshot.check((sources, found) -> {
                    checker.withTests().inspect(parses.ofAll(sources, found), found, lookups);
                    return null;
                })
                .diagnostics();
    }

    /** The errors of the service without {@code tests/}, on which it must not depend. */
    List<Diagnostic> errorsWithoutTests(Lookups lookups) {
        List<SourceFile> all = files();
        List<SourceFile> served = all.stream()
                .filter(file -> !TestBlock.isInFolder(new Span(file.source(), 0, 0)))
                .toList();
        Diagnostics found = new Diagnostics();
        if (!served.isEmpty() && served.size() < all.size()) {
            checker.inspect(served, found, lookups);
        }
        return found.all().stream().filter(Diagnostic::isError).toList();
    }

    /** Has the checker tell a recorder of its lookups, with one file in place of that at its path. */
    Globals inspect(SourceFile file, Recorder recorder) {
        List<SourceFile> files = files().stream()
                .map(each -> each.source().path().equals(file.source().path()) ? file : each)
                .toList();
        Globals globals = checker.withTests().inspect(files, recorder.diagnostics(), recorder);
        recorder.addDeclarations(globals);
        return globals;
    }

    private List<SourceFile> files() {
        return parses.ofAll(snapshot.sources(), new Diagnostics());
    }

    Location location(Span span) {
        return new Location(uri(span.source()), range(span));
    }

    String uri(Source source) {
        Document document = open.get(source.path());
        return document != null
                ? document.uri()
                : FileNames.parse(FileNames.show(project.root()) + "/" + source.path())
                        .toUri()
                        .toString();
    }

    Range range(Span span) {
        return new Range(position(span.source(), span.start()), position(span.source(), span.end()));
    }

    /** Offsets count UTF-16 units, as the protocol's columns do. */
    private Position position(Source source, int offset) {
        int line = source.line(offset);
        Document document = open.get(source.path());
        return new Position(
                line - 1, offset - source.lineStart(line) + (document == null ? 0 : document.hiddenUnits(line - 1)));
    }

    private String pathOf(Document document) {
        return FileNames.relative(project.root(), document.path());
    }
}
