package carrier.lsp;

import carrier.diagnostic.Span;
import carrier.syntax.SourceFile;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** Answers questions about the name at a position. */
final class Navigation {
    private final Draft draft;
    private final SourceFile file;
    private final Optional<Map.Entry<Span, Meaning>> found;

    Navigation(Draft draft, Document document, Position position) {
        this.draft = draft;
        this.file = draft.file(document);
        Recorder recorder = Recorder.at(file.source(), document.offset(file.source(), position));
        this.found = recorder.meanings(draft.inspect(file, recorder)).entrySet().stream()
                .max(Comparator.comparingInt(entry -> entry.getKey().start()));
    }

    @Nullable
    Hover hover() {
        return found.map(entry -> new Hover(describe(entry.getValue()), draft.range(entry.getKey())))
                .orElse(null);
    }

    List<Location> definition() {
        return found.stream()
                .map(Map.Entry::getValue)
                .filter(meaning -> !meaning.isBuiltIn())
                .map(meaning -> draft.location(meaning.declared()))
                .toList();
    }

    List<Location> references(boolean withDeclaration) {
        if (found.isEmpty()) {
            return List.of();
        }
        Meaning sought = found.get().getValue();
        Recorder recorder = Recorder.of(sought.name());
        return recorder.meanings(draft.inspect(file, recorder)).entrySet().stream()
                .filter(entry -> entry.getValue().isSameAs(sought))
                .map(Map.Entry::getKey)
                .filter(place -> withDeclaration || !place.equals(sought.declared()))
                .sorted(Comparator.comparing((Span place) -> place.source().path())
                        .thenComparingInt(Span::start))
                .map(draft::location)
                .toList();
    }

    private static MarkupContent describe(Meaning meaning) {
        String code = "```carrier\n" + meaning.signature() + "\n```";
        return new MarkupContent(MarkupKind.MARKDOWN, meaning.doc() == null ? code : code + "\n\n" + meaning.doc());
    }
}
