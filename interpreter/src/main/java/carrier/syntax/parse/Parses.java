package carrier.syntax.parse;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.syntax.SourceFile;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The last parse of each file of a project, so that a keystroke or a save parses one file. */
public final class Parses {
    private record Parse(SourceFile file, List<Diagnostic> faults) {}

    private final Map<String, Parse> byPath = new ConcurrentHashMap<>();

    /** The file's source is that of an earlier call, if the text is the same. */
    public SourceFile of(Source source, Diagnostics diagnostics) {
        Parse parse = byPath.compute(
                source.path(),
                (path, last) -> last != null && last.file.source().text().equals(source.text()) ? last : parse(source));
        parse.faults.forEach(diagnostics::add);
        return parse.file;
    }

    /** Parses all files of the project, and forgets any other. */
    public List<SourceFile> ofAll(List<Source> sources, Diagnostics diagnostics) {
        byPath.keySet().retainAll(sources.stream().map(Source::path).collect(Collectors.toSet()));
        return sources.stream().map(source -> of(source, diagnostics)).toList();
    }

    private static Parse parse(Source source) {
        Diagnostics faults = new Diagnostics();
        SourceFile file = Parser.parse(source, faults);
        return new Parse(file, faults.all());
    }
}
