package carrier.lsp;

import carrier.diagnostic.Source;
import carrier.syntax.Declaration;
import carrier.syntax.SourceFile;
import carrier.syntax.parse.Keywords;
import carrier.types.Field;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;

/** Offers what can stand at a position: the checker is given a marker there, and says where it looked for it. */
final class Completion {
    private static final Map<String, List<String>> CLAUSES = Map.of(
            "route", List.of("public", "protect", "roles", "use", "idempotent"),
            "stream", List.of("public", "protect", "roles", "use"),
            "protocol", List.of("at", "public", "protect", "roles", "use"));
    private static final Map<String, List<String>> ENTRIES = Map.of(
            "route", Keywords.ROUTE_ENTRIES,
            "middleware", Keywords.MIDDLEWARE_ENTRIES,
            "stream", Keywords.STREAM_ENTRIES,
            "protocol", List.of("parties", "states", "init", "permission", "deadline"));

    private Completion() {}

    static List<CompletionItem> at(Draft draft, Document document, Position position) {
        SourceFile written = draft.file(document);
        Unfinished unfinished = new Unfinished(written, document.offset(written.source(), position));
        SourceFile file = unfinished.finished();
        Recorder recorder = Recorder.at(file.source(), unfinished.offset() + 1);
        Meanings all = new Meanings(draft.inspect(file, recorder), name -> true);
        List<Lookup> lookups = new ArrayList<>(recorder.lookups());
        lookups.removeIf(lookup -> !lookup.name().endsWith(Unfinished.MARKER));
        Map<String, CompletionItem> items = new LinkedHashMap<>();
        for (Lookup lookup : lookups) {
            // The name of a type may hold a dot, and only what follows it is still to be written.
            String typed = lookup.name().substring(0, lookup.name().length() - Unfinished.MARKER.length());
            lookup.candidates()
                    .apply(all)
                    .filter(meaning -> meaning.name().startsWith(typed)
                            && !meaning.name().contains(Unfinished.MARKER)
                            && !meaning.name().startsWith("("))
                    .map(meaning -> item(meaning, meaning.name().substring(typed.length())))
                    .forEach(item -> items.putIfAbsent(item.getLabel(), item));
        }
        return items.isEmpty()
                ? keywords(file, unfinished.offset()).stream()
                        .map(word -> item(Meaning.keyword(word), word))
                        .toList()
                : List.copyOf(items.values());
    }

    /** The words of the grammar, where no name is looked for. */
    private static List<String> keywords(SourceFile file, int offset) {
        Source source = file.source();
        String line = source.text().substring(source.lineStart(source.line(offset)), offset);
        boolean quoted = line.chars().filter(each -> each == '"').count() % 2 == 1;
        if (quoted
                || file.comments().stream().anyMatch(comment -> comment.start() <= offset && offset < comment.end())) {
            return List.of();
        }
        String before = file.declarations().stream()
                .map(Declaration::span)
                .filter(span -> span.start() < offset && offset < span.end())
                .map(span -> source.text().substring(span.start(), offset))
                .findFirst()
                .orElse("");
        String bare = before.replaceAll("\"[^\"]*\"", "");
        long depth =
                bare.chars().map(each -> each == '{' ? 1 : each == '}' ? -1 : 0).sum();
        String keyword = before.split("\\W", 2)[0];
        if (line.isBlank()) {
            return depth == 0
                    ? Keywords.DECLARATIONS
                    : depth == 1 ? ENTRIES.getOrDefault(keyword, List.of()) : List.of();
        }
        return depth == 0 ? CLAUSES.getOrDefault(keyword, List.of()) : List.of();
    }

    private static CompletionItem item(Meaning meaning, String label) {
        CompletionItem item = new CompletionItem(label);
        item.setKind(meaning.kind());
        item.setDetail(meaning.signature().lines().findFirst().orElse("").replaceFirst(" \\{$", ""));
        if (meaning.doc() != null) {
            item.setDocumentation(new MarkupContent(MarkupKind.MARKDOWN, meaning.doc()));
        }
        int rank = switch (meaning.kind()) {
            case EnumMember -> 0;
            case Variable, Field, Property -> 1;
            default -> 2;
        };
        item.setSortText(rank + label);
        return item;
    }
}
