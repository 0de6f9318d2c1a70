package carrier.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.format.Formatter;
import carrier.syntax.parse.Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Formats every declaration in the repository with seeded, random white space and comments between its tokens. */
class FormatterPropertiesTest {
    private static final List<String> CORPUS =
            List.of("src/test/resources", "../stdlib/src/test/resources", "../server/src/test/resources", "../samples");
    private static final List<String> SPACES = List.of("", " ", "   ", "\t", " /* a */ ", " /** b **/");
    private static final List<String> BREAKS = List.of(
            "\n ", "\n\n\n\t", "\r\n ", "\r ", " // c  \n ", "\n/// d\n ", " /// e\n ", " /* f\n g */", "\n/* h */ ");
    private static final int ROUNDS = 8;

    @Test
    void keepsTheTreeAndTheCommentsAndIsDoneAfterOneRun() throws IOException {
        Random random = new Random(1);
        List<String> declarations = declarations();
        int parsed = 0;
        for (String declaration : declarations) {
            check(declaration);
            for (int round = 0; round < ROUNDS; round++) {
                String text = scatter(declaration, random, 1 << round);
                if (parses(text)) {
                    check(text);
                    parsed++;
                }
            }
        }
        assertThat(declarations).hasSizeGreaterThan(500);
        assertThat(parsed).isGreaterThan(declarations.size() * ROUNDS / 2);
    }

    private static void check(String text) {
        String formatted = format(text);
        SourceFile before = Cases.valid(text);
        SourceFile after = Cases.valid(formatted);
        assertThat(Trees.show(after.declarations())).as(text).isEqualTo(Trees.show(before.declarations()));
        assertThat(comments(after)).as(text).isEqualTo(comments(before));
        assertThat(format(formatted)).as(text).isEqualTo(formatted);
    }

    /** Changes one gap in so many. A line break can change the meaning, or end the program's validity. */
    private static String scatter(String text, Random random, int rarity) {
        StringBuilder scattered = new StringBuilder();
        int end = 0;
        for (Lexeme lexeme :
                Parser.read(new Source("main.carrier", text), new Diagnostics()).lexemes()) {
            String gap = text.substring(end, lexeme.span().start());
            List<String> choices = gap.contains("\n") || random.nextInt(4) == 0 ? BREAKS : SPACES;
            String other = choices.get(random.nextInt(choices.size()));
            scattered.append(random.nextInt(rarity) == 0 ? other : gap);
            scattered.append(lexeme.span().text());
            end = lexeme.span().end();
        }
        return scattered.toString();
    }

    private static List<String> declarations() throws IOException {
        List<String> declarations = new ArrayList<>();
        for (String folder : CORPUS) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file : files.filter(each -> each.toString().endsWith(".carrier") && Files.isRegularFile(each))
                        .sorted()
                        .toList()) {
                    Cases.parse(Files.readString(file), new Diagnostics()).declarations().stream()
                            .map(declaration -> declaration.span().text())
                            .filter(FormatterPropertiesTest::parses)
                            .forEach(declarations::add);
                }
            }
        }
        return declarations;
    }

    private static boolean parses(String text) {
        Diagnostics diagnostics = new Diagnostics();
        Cases.parse(text, diagnostics);
        return !diagnostics.hasErrors();
    }

    private static String format(String text) {
        String formatted = Formatter.format(new Source("main.carrier", text), new Diagnostics());
        assertThat(formatted).as(text).isNotNull();
        return formatted;
    }

    private static List<String> comments(SourceFile file) {
        return file.comments().stream()
                .map(Span::text)
                .map(comment -> comment.lines().map(String::strip).collect(Collectors.joining("\n")))
                .toList();
    }
}
