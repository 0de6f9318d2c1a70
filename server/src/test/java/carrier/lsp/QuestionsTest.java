package carrier.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.check.names.Lookups;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hover, definition, references, completion, outline and formatting. A {@code ^} stands for the cursor. */
class QuestionsTest {
    private static final String MAIN = """
            service Shop {}
            enum Size { small large }
            /// For sale.
            model Product {
              id: UUID
              /// Its code.
              sku: String
              size: Size
            }
            fn label(item: Product, loud: Bool = false) -> String { return item.sku }
            """;

    @TempDir
    private Path root;

    private final Workspace workspace = new Workspace();
    private Document document;
    private Position cursor;

    @BeforeEach
    void writeProject() throws IOException {
        Files.writeString(Files.createDirectory(root.resolve("src")).resolve("main.carrier"), MAIN);
    }

    private Draft type(String text) {
        String[] lines = text.substring(0, Math.max(0, text.indexOf('^'))).split("\r\n|\r|\n", -1);
        cursor = new Position(lines.length - 1, lines[lines.length - 1].length());
        document = Document.of(root.resolve("src/new.carrier").toUri().toString(), text.replace("^", ""));
        return workspace.draft(workspace.projectOf(document), List.of(document));
    }

    private List<String> offered(String text) {
        return Completion.at(type(text), document, cursor).stream()
                .map(CompletionItem::getLabel)
                .toList();
    }

    private List<String> inBody(String code) {
        return offered("action f(p: Product) -> String {\n  " + code + "\n}\n");
    }

    private Navigation at(String text) {
        return new Navigation(type(text), document, cursor);
    }

    @Test
    void fieldsAreOfferedInCodeThatDoesNotParse() {
        assertThat(List.of(
                        "return p.^",
                        "p.s^",
                        "if p.^",
                        "guard p.^",
                        "let a = label(p.^",
                        "return \"a ${p.^}\"",
                        "let a = array.map([p], x => x.^",
                        "let a = Product { ^ }",
                        "let a = Product.all(where: { ^ })"))
                .allSatisfy(code -> assertThat(inBody(code)).as(code).containsExactly("id", "sku", "size"));
        assertThat(offered("fn f(p: Product) -> String {\n  return p.^")).contains("sku");
    }

    @Test
    void eachPlaceOffersItsOwnNames() {
        assertThat(inBody("string.^")).contains("trim").doesNotContain("p");
        assertThat(inBody("Product.^")).contains("get", "create");
        assertThat(inBody("label(p, ^)")).contains("loud:").doesNotContain("item:");
        assertThat(inBody("if p.size == ^")).contains("small", "large");
        assertThat(inBody("match p.size { ^ }")).contains("small", "large");
        assertThat(inBody("let a = 1\n  ^\n  let b = 2"))
                .contains("a", "p", "label", "string", "return")
                .doesNotContain("b");
        assertThat(inBody("let a: ^")).contains("Product", "Int").doesNotContain("label");
        assertThat(inBody("// p.^")).isEmpty();
        assertThat(offered("mo^")).contains("model");
        assertThat(offered("route GET \"/a\" public {\n  ^\n}")).contains("handler");
    }

    @Test
    void hoverShowsTypeAndIntent() {
        assertThat(at("fn f(p: Product) -> String { return p.s^ku }")
                        .hover()
                        .getContents()
                        .getRight()
                        .getValue())
                .contains("sku: String", "Its code.");
        assertThat(at("fn f() -> String { return string.tr^im(\"\") }")
                        .hover()
                        .getContents()
                        .getRight()
                        .getValue())
                .contains("string.trim(", "-> String");
    }

    @Test
    void referencesCrossFilesAndPassOverNamesakes() {
        Navigation sku = at("fn f(p: Product, sku: String) -> String { return p.sku^ + sku }");
        assertThat(sku.definition())
                .extracting(Location::getRange)
                .containsExactly(new Range(new Position(6, 2), new Position(6, 5)));
        assertThat(sku.references(true))
                .extracting(place -> place.getRange().getStart().getLine())
                .containsExactly(6, 9, 0);
    }

    @Test
    void aViaNamesItsModelAndItsField() {
        String view = """
                model Part { id: UUID  product_id: UUID @belongs_to(Product) }
                type Whole { parts: Part[] @via(%s) }
                """;
        assertThat(at(view.formatted("Pa^rt.product_id")).definition())
                .extracting(place -> place.getRange().getStart())
                .containsExactly(new Position(0, 6));
        assertThat(at(view.formatted("Part.pro^duct_id")).references(true))
                .extracting(place -> place.getRange().getStart())
                .containsExactly(new Position(0, 23), new Position(1, 37));
        assertThat(offered(view.formatted("Part.^"))).containsExactly("id", "product_id");
    }

    @Test
    void eventsAreOfferedAfterEmit() {
        assertThat(offered("event Sold { sku: String }\naction f() {\n  emit ^\n}"))
                .containsExactly("Sold");
    }

    @Test
    void selfIsKnownWhereItIsAssigned() {
        Navigation self = at("""
                protocol Note {
                  parties { author }
                  text: String
                  permission edit() by author { se^lf.text = "" }
                }
                """);
        assertThat(self.hover().getContents().getRight().getValue()).contains("self: Note");
    }

    @Test
    void columnsCountUtf16UnitsWithAnyLineEnd() {
        for (String start : List.of("\uFEFF", "//\r\n", "//\r", "\uFEFF//\n")) {
            Range range =
                    at(start + "/* 😀😀 */ type T { p: ^Product }").hover().getRange();
            assertThat(range).isEqualTo(new Range(cursor, new Position(cursor.getLine(), cursor.getCharacter() + 7)));
        }
    }

    @Test
    void outlineAndFormatting() {
        Draft draft = type("type   T{a:Int}");
        assertThat(new Outline(draft).of(draft.file(document)).get(0).getChildren())
                .extracting(DocumentSymbol::getName)
                .containsExactly("a");
        assertThat(Formatting.edits(draft, document).get(0).getNewText()).startsWith("type T {");
        assertThat(Formatting.edits(type("type   T{a:"), document)).isEmpty();
    }

    @Test
    void anyTextAndAnyPositionGetAnAnswer() throws IOException {
        List<Path> programs;
        try (Stream<Path> files = Files.walk(Path.of(Files.isDirectory(Path.of("samples")) ? "samples" : "../samples")
                .toAbsolutePath()
                .normalize())) {
            programs = files.filter(file -> file.toString().endsWith(".carrier") && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        }
        List<String> noise =
                List.of("", "{", "}", "(", "\"", "${", ".", "😀", "\uD83D", "\r", "\uFEFF", "/*", "@", " fn ");
        Random random = new Random(1);
        for (int round = 0; round < 150; round++) {
            Path file = programs.get(random.nextInt(programs.size()));
            StringBuilder text = new StringBuilder(Files.readString(file));
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    round % 4 == 0 ? text.length() : at + random.nextInt(9),
                    noise.get(random.nextInt(noise.size())));
            Document mutated = Document.of(file.toUri().toString(), text.toString());
            Draft draft = workspace.draft(workspace.projectOf(mutated), List.of(mutated));
            Position position =
                    new Position(random.nextInt((int) text.toString().lines().count() + 3) - 1, random.nextInt(50) - 1);
            assertThat(draft.diagnostics(Lookups.NONE))
                    .allMatch(found -> draft.range(found.span()).getStart().getCharacter() >= 0);
            assertThat(Completion.at(draft, mutated, position))
                    .noneMatch(item -> item.getLabel().contains(Unfinished.MARKER));
            Navigation navigation = new Navigation(draft, mutated, position);
            assertThat(navigation.references(true).isEmpty()).isEqualTo(navigation.hover() == null);
            assertThat(new Outline(draft).of(draft.file(mutated)))
                    .noneMatch(symbol -> symbol.getName().isBlank());
            assertThat(Formatting.edits(draft, mutated)).hasSizeLessThan(2);
        }
    }
}
