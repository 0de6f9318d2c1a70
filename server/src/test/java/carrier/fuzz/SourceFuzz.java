package carrier.fuzz;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.check.Checker;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.http.Language;
import carrier.syntax.parse.Parser;
import java.util.List;
import java.util.stream.Stream;

/** Carrier source: the parser alone, which is quicker, or the checker too. */
final class SourceFuzz implements FuzzTarget {
    private static final int LONGEST_SEED = 1_000;

    private final Checker checker;

    private SourceFuzz(Checker checker) {
        this.checker = checker;
    }

    static SourceFuzz parsing() {
        return new SourceFuzz(null);
    }

    static SourceFuzz checking() {
        return new SourceFuzz(Language.checker().withTests());
    }

    @Override
    public Stream<String> seeds() {
        return Seeds.programs().flatMap(text -> text.length() <= LONGEST_SEED ? Stream.of(text) : pieces(text));
    }

    /** Short inputs run quickly, and a change to one is likelier to matter. */
    private static Stream<String> pieces(String program) {
        return Stream.of(program.split("\n\n(?=\\S)")).filter(piece -> piece.length() <= LONGEST_SEED);
    }

    @Override
    public List<String> words() {
        return Oracle.EDGES;
    }

    @Override
    public boolean accepts(byte[] input) {
        Source source = new Source("src/main.carrier", new String(input, UTF_8));
        Diagnostics diagnostics = new Diagnostics();
        if (checker == null) {
            Parser.parse(source, diagnostics);
        } else {
            boolean refused = checker.check(List.of(source), diagnostics) == null;
            require(refused == diagnostics.hasErrors(), "refused with no error", source.text());
        }
        Oracle.shown(diagnostics.all());
        return !diagnostics.hasErrors();
    }
}
