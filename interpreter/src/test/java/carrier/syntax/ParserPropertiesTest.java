package carrier.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Span;
import carrier.syntax.parse.Parser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;

/** Whatever the text, the parser ends, its spans lie in the source, and nothing is broken with no error to say so. */
class ParserPropertiesTest {
    private static final Pattern PIECE = Pattern.compile("\\w+|\\s+|[-=!?<>|&.+]+|\\$\\{|.");

    @Property(seed = "1", tries = 300)
    void takesAnyText(@ForAll String text) {
        check(text);
        check("fn f() { return \"" + text + "\" }");
    }

    @Property(seed = "2", tries = 500)
    void takesAnyOrderOfTokens(@ForAll("soup") String text) {
        check(text);
        check("fn f() { " + text + " }");
        check("type T { " + text + " }");
    }

    @Property(seed = "3", tries = 500)
    void takesAnyDamageToAProgram(@ForAll("damaged") String text) {
        check(text);
    }

    @Provide
    Arbitrary<String> soup() throws IOException {
        return piece().list().ofMaxSize(30).map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<String> damaged() throws IOException {
        List<String> program = pieces(Cases.text("valid.carrier")).toList();
        Arbitrary<Integer> place =
                Arbitraries.integers().between(0, program.size() - 1).withDistribution(RandomDistribution.uniform());
        return Combinators.combine(place, place, piece()).as((lost, changed, piece) -> {
            List<String> pieces = new ArrayList<>(program);
            pieces.set(lost, "");
            pieces.set(changed, piece);
            return String.join("", pieces);
        });
    }

    private static Arbitrary<String> piece() throws IOException {
        return Arbitraries.of(Cases.files().stream()
                .map(Path::getFileName)
                .flatMap(name -> pieces(Cases.text(name.toString())))
                .toList());
    }

    private static Stream<String> pieces(String text) {
        return PIECE.matcher(text).results().map(MatchResult::group);
    }

    private static void check(String text) {
        Diagnostics diagnostics = new Diagnostics();
        SourceFile file = Cases.parse(text, diagnostics);
        List<Object> nodes = Trees.walk(file).toList();
        int length = file.source().text().length();
        Stream<Span> spans = nodes.stream().filter(Span.class::isInstance).map(Span.class::cast);
        assertThat(Stream.concat(spans, diagnostics.all().stream().map(Diagnostic::span)))
                .allMatch(span -> span.source().equals(file.source())
                        && 0 <= span.start()
                        && span.start() <= span.end()
                        && span.end() <= length);
        if (!diagnostics.hasErrors()) {
            assertThat(nodes).noneMatch(node -> node.getClass().getSimpleName().equals("Broken"));
        }
        assertThat(Renderer.render(diagnostics.all()).chars()).noneMatch(c -> c != '\n' && Character.isISOControl(c));
        TypeSyntax type = Parser.parseType(text);
        assertThat(type == null || type.span().end() <= length).isTrue();
    }
}
