package carrier;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.format.Formatter;
import carrier.http.Language;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true: its examples check, its diagnostics are the real ones, and its links lead somewhere. */
class DocsTest {
    private static final Path README = Path.of("../README.md");

    /** One that starts with a file's name is a step of the tutorial, which {@code TutorialIT} runs. */
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```carrier\\n(?!// \\S+\\.carrier$)(.*?)^```");

    private static final Pattern ANY_EXAMPLE = Pattern.compile("(?ms)^```carrier\\n(.*?)^```");
    private static final Pattern MISTAKE =
            Pattern.compile("(?ms)^```carrier error\\n(.*?)^```\\s+(?:```text\\n(.*?)^```)?");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern SERVICE = Pattern.compile("(?m)^service ");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            return Stream.concat(
                            Stream.of(README),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    static List<Path> guide() {
        return List.of(Path.of("src/main/resources/carrier/generate/guide.md"));
    }

    /** The examples of one page make one program. */
    @ParameterizedTest
    @MethodSource("pages")
    void examplesCheck(Path page) throws IOException {
        List<String> examples =
                find(EXAMPLE, page).map(example -> example.group(1)).toList();

        assertThat(errors(String.join("\n", examples)).stream().map(Renderer::render))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource({"pages", "guide"})
    void examplesAreFormatted(Path page) throws IOException {
        assertThat(find(ANY_EXAMPLE, page).map(example -> example.group(1)))
                .allSatisfy(text -> assertThat(Formatter.format(new Source("main.carrier", text), new Diagnostics()))
                        .isEqualTo(text));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void mistakesGiveTheDiagnosticsShown(Path page) throws IOException {
        assertThat(find(MISTAKE, page)).allSatisfy(mistake -> {
            List<String> rendered =
                    errors(mistake.group(1)).stream().map(Renderer::render).toList();
            assertThat(mistake.group(2)).isEqualTo(String.join("\n\n", rendered) + "\n");
        });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFilesAndHeadings(Path page) throws IOException {
        for (MatchResult link : find(LINK, page).toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target)).as(link.group()).contains(link.group(2));
            }
        }
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(find(LINK, README).map(link -> README.resolveSibling(link.group(1))))
                .containsAll(
                        pages().stream().filter(page -> !page.equals(README)).toList());
    }

    /** As GitHub makes them from the headings. */
    private static List<String> anchors(Path page) throws IOException {
        String prose = Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
        return HEADING.matcher(prose)
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(title -> title.replaceAll("[^\\pL\\pN _-]", "").replace(' ', '-'))
                .toList();
    }

    private static Stream<MatchResult> find(Pattern pattern, Path page) throws IOException {
        return pattern.matcher(Files.readString(page)).results();
    }

    private static List<Diagnostic> errors(String text) {
        List<Source> sources = new ArrayList<>(List.of(new Source("src/main.carrier", text)));
        if (!SERVICE.matcher(text).find()) {
            sources.add(new Source("src/service.carrier", "service Manual {}"));
        }
        Diagnostics diagnostics = new Diagnostics();
        Language.checker().check(sources, diagnostics);
        return diagnostics.all().stream().filter(Diagnostic::isError).toList();
    }
}
