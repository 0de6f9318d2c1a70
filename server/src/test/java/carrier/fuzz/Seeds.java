package carrier.fuzz;

import static carrier.fuzz.Oracle.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.http.Language;
import carrier.program.Program;
import carrier.types.RecordType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds inputs in the repository's own files, so that each new sample and test is a new seed. */
public final class Seeds {
    private static final Path ROOT = Stream.iterate(Path.of("").toAbsolutePath(), Path::getParent)
            .filter(folder -> Files.exists(folder.resolve("interpreter/pom.xml")))
            .findFirst()
            .orElseThrow();
    private static final List<String> FOLDERS =
            List.of("docs", "samples", "interpreter/src", "stdlib/src", "server/src");
    private static final Pattern LITERAL =
            Pattern.compile("\"\"\"\n(?<block>(?s:.*?))\"\"\"|'\\\\?\"'|\"(?<line>(?:[^\"\\\\\n]|\\\\.)*+)\"");
    private static final Pattern SNIPPET = Pattern.compile("(?s)```carrier[^\n]*\n(.*?)```");

    private Seeds() {}

    /** The text of each file whose path ends so. */
    public static Stream<String> files(String ending) {
        List<String> texts = new ArrayList<>();
        for (String folder : FOLDERS) {
            try (Stream<Path> paths = Files.walk(ROOT.resolve(folder))) {
                for (Path path : paths.filter(each -> each.toString().endsWith(ending) && Files.isRegularFile(each))
                        .sorted()
                        .toList()) {
                    texts.add(new String(Files.readAllBytes(path), UTF_8));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        require(!texts.isEmpty(), "no file has seeds", ending);
        return texts.stream();
    }

    /** Every program, and every snippet of the manual. */
    public static Stream<String> programs() {
        return Stream.concat(
                files(".carrier"),
                files(".md").flatMap(page -> SNIPPET.matcher(page).results().map(found -> found.group(1))));
    }

    /** The strings in these test classes, and the cells of their tables. */
    public static Stream<String> literals(String... tests) {
        List<String> texts = new ArrayList<>();
        Stream.of(tests).flatMap(test -> files("/" + test + ".java")).forEach(java -> {
            for (Matcher found = LITERAL.matcher(java); found.find(); ) {
                if (found.group("line") != null) {
                    texts.add(unescaped(found.group("line")));
                } else if (found.group("block") != null) {
                    String block = unescaped(found.group("block").stripIndent());
                    texts.add(block);
                    texts.addAll(List.of(block.split("\n| +(?:=>|\\|) +")));
                }
            }
        });
        return texts.stream().distinct();
    }

    /** The program that declares the types which the targets read. */
    public static Program program() {
        return checked(files("/fuzz/inputs.carrier").findFirst().orElseThrow());
    }

    public static Program checked(String text) {
        Diagnostics diagnostics = new Diagnostics();
        Source source = new Source("src/main.carrier", text);
        Program program = Language.checker().check(List.of(source), diagnostics);
        require(program != null, "the program has errors", Renderer.render(diagnostics.all()));
        return program;
    }

    public static RecordType type(String name) {
        return program().types().stream()
                .filter(type -> name.equals(type.name()))
                .findFirst()
                .orElseThrow();
    }

    /** {@code translateEscapes} knows no Unicode escape, so those stay as they are written. */
    private static String unescaped(String literal) {
        return literal.replaceAll("(?<!\\\\)((?:\\\\\\\\)*+)\\\\u", "$1\\\\\\\\u")
                .translateEscapes();
    }
}
