package carrier.check.declaration;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Suggestions;
import carrier.program.Program;
import carrier.syntax.Declaration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks that each import names one of the program's files. */
public final class ImportChecker {
    private final Set<String> paths;
    private final Diagnostics diagnostics;

    public ImportChecker(List<Source> sources, Diagnostics diagnostics) {
        this.paths = sources.stream().map(Source::path).collect(Collectors.toCollection(LinkedHashSet::new));
        this.diagnostics = diagnostics;
    }

    public List<Program.Import> check(List<Declaration.Import> imports) {
        return imports.stream().map(this::check).toList();
    }

    private Program.Import check(Declaration.Import declaration) {
        String written = declaration.path().value();
        String path = resolve(declaration.span().source().path(), written);
        if (written.startsWith("/") || !paths.contains(path)) {
            String guess = Suggestions.didYouMean(path, paths);
            String help = paths.contains(path + ".carrier")
                    ? "add `.carrier` to the name"
                    : guess != null
                            ? guess
                            : "the path is relative to this file; every source file is part of the program, so the import can also go";
            diagnostics.error(
                    "unknown-import", declaration.path().span(), "there is no source file `" + path + "`", help);
        }
        return new Program.Import(path, declaration.span());
    }

    private static String resolve(String importer, String relative) {
        Deque<String> segments = new ArrayDeque<>(List.of(importer.split("/", -1)));
        segments.removeLast();
        for (String segment : relative.split("/")) {
            if (segment.equals("..")
                    && !segments.isEmpty()
                    && !segments.getLast().equals("..")) {
                segments.removeLast();
            } else if (!segment.equals(".") && !segment.isEmpty()) {
                segments.addLast(segment);
            }
        }
        return String.join("/", segments);
    }
}
