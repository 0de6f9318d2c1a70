package carrier.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.syntax.parse.Parser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The source files that the parser's tests share, and short ways to parse a snippet. */
final class Cases {
    private static final Path FOLDER = Path.of("src/test/resources/carrier/syntax/cases");

    private Cases() {}

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".carrier"))
                    .sorted()
                    .toList();
        }
    }

    static String text(String name) {
        try {
            return Files.readString(FOLDER.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static SourceFile parse(String text, Diagnostics diagnostics) {
        return Parser.parse(new Source("main.carrier", text), diagnostics);
    }

    static SourceFile valid(String text) {
        Diagnostics diagnostics = new Diagnostics();
        SourceFile file = parse(text, diagnostics);
        assertThat(diagnostics.all()).isEmpty();
        return file;
    }

    static List<Statement> statements(String body) {
        return body(valid("fn f() { " + body + " }"));
    }

    static List<Statement> body(SourceFile file) {
        return ((Declaration.Function) file.declarations().get(0)).body().statements();
    }

    static Expression expression(String text) {
        List<Statement> statements = statements("return " + text);
        assertThat(statements).hasSize(1);
        return ((Statement.Return) statements.get(0)).value();
    }
}
