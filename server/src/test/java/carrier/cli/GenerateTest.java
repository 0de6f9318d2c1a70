package carrier.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import carrier.generate.Guide;
import carrier.generate.LocalApi;
import carrier.http.TestService;
import carrier.project.Folder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class GenerateTest {
    private static final String MAIN = "src/main.carrier";
    private static final String COST = """
            service A {}
            // kept as it is
            /// Two for each kilo.
            fn cost(kilos: Int) -> Int {
              return @> the cost
            }
            """;

    private final Map<String, String> variables = new HashMap<>();
    private LocalApi api;
    private Folder folder;
    private String out;
    private String err;

    @BeforeEach
    void start(@TempDir Path root) throws IOException {
        api = new LocalApi();
        folder = new Folder(root).write(MAIN, COST);
        variables.putAll(Map.of("ANTHROPIC_BASE_URL", api.url(), "ANTHROPIC_API_KEY", "key-0"));
    }

    @AfterEach
    void stop() {
        api.close();
    }

    @Test
    void faultsGoBackUntilAnAnswerChecks() {
        api.says("kiols * 2", "").stops("max_tokens", "kilos").says("```carrier\nkilos * 2\n```");

        assertThat(generate("--model", "other")).as(err).isZero();
        assertMain(COST.replace("@> the cost", "kilos * 2"));
        assertThat(out).isEqualTo("""
                --- a/src/main.carrier
                +++ b/src/main.carrier
                @@ -2,5 +2,5 @@
                 // kept as it is
                 /// Two for each kilo.
                 fn cost(kilos: Int) -> Int {
                -  return @> the cost
                +  return kilos * 2
                 }
                """);
        assertThat(err).isEqualTo("src/main.carrier:5:10: the cost\nFilled 1 of 1 slot.\n");
        assertThat(api.requests.get(1).lastTurn()).contains("at: kiols", "did you mean `kilos`?");
        assertThat(api.requests.get(3).lastTurn()).contains("cut off");
        assertThat(api.requests.get(3).body().get("messages"))
                .hasSize(7)
                .noneMatch(turn -> turn.get("content").asText().isBlank());
        assertThat(api.requests.get(0).body().get("model").asText()).isEqualTo("other");
    }

    @Test
    void slotsThatSucceedAreKeptAndTheRestAreLeft() {
        String source =
                COST + "fn more() -> Int {\n  let a: Int = @> one\n  let b: Int = @> two\n  return a * @> three\n}\n";
        folder.write(MAIN, source)
                .write(
                        "tests/a.carrier",
                        "test \"a\" {\n  assert cost(1) == @> four\n}\nfn helper() -> Int { return 1 }");
        api.says("\"text\"", "time.now()", "helper()", "1 }", "[\n  1\n][0]")
                .stops("refusal", "")
                .says("a + b", "helper()");

        assertThat(generate()).isEqualTo(1);
        assertMain(source.replace("@> one", "[\n    1\n  ][0]").replace("@> three", "(a + b)"));
        assertThat(folder.resolve("tests/a.carrier")).content().contains("== helper()");
        assertThat(err).contains("None of 4 replies", "declined", "Filled 3 of 5 slots.");
        assertThat(api.requests.get(0).lastTurn()).doesNotContain("helper");
    }

    @Test
    void aFailureOfTheApiEndsTheRunAndKeepsWhatWasFilled() {
        folder.write("src/next.carrier", "fn a() -> Int {\n  return @> a\n}");
        api.answers(429, "", "retry-after", "0")
                .says("2")
                .answers(401, LocalApi.error("authentication_error", "invalid x-api-key"));

        assertThat(generate()).isEqualTo(1);
        assertMain(COST.replace("@> the cost", "2"));
        assertThat(err).contains("trying again in 0 s").endsWith("invalid x-api-key; check ANTHROPIC_API_KEY.\n");
    }

    @Test
    void aDryRunShowsEachChangeAndWritesNothing() {
        String source = COST + "fn more() -> Int {\n  return @> more\n}\n";
        folder.write(MAIN, source);
        api.says("1", "2");

        assertThat(generate("--dry-run")).isZero();
        assertThat(out).contains("+  return 1\n", "+  return 2\n");
        assertMain(source);
        assertThat(folder.path().toFile().list()).containsOnly("src");
    }

    @Test
    void theFileKeepsItsMarkLineEndsPermissionsAndLink() throws IOException {
        String source = "\uFEFF// 😀\r\n" + COST.replace("\n", "\r\n");
        Path real = folder.write("shared/real.txt", source).resolve("shared/real.txt");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwxrw----"));
        Files.delete(folder.resolve(MAIN));
        Files.createSymbolicLink(folder.resolve("src/цена.carrier"), real);
        api.says("kilos\n  * 2");

        assertThat(generate()).as(err).isZero();
        assertThat(real)
                .hasBinaryContent(
                        source.replace("@> the cost", "kilos\r\n    * 2").getBytes(StandardCharsets.UTF_8));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rwxrw----");
        assertThat(folder.resolve("src/цена.carrier")).isSymbolicLink();
        assertThat(real.getParent().toFile().list()).containsOnly("real.txt");
    }

    @Test
    void anEditMadeMeanwhileIsNeverOverwrittenNorBroken() {
        api.saysAfter(() -> folder.write(MAIN, COST + "// mine\n"), "1");
        assertThat(generate()).isEqualTo(1);
        assertThat(err).contains("src/main.carrier changed while");
        assertMain(COST + "// mine\n");

        folder.write(MAIN, COST).write("src/rate.carrier", "fn rate() -> Int { return 2 }");
        api.saysAfter(() -> folder.write("src/rate.carrier", "fn fee() -> Int { return 2 }"), "rate()");
        assertThat(generate()).isEqualTo(1);
        assertMain(COST);

        api.saysAfter(() -> folder.write("src/rate.carrier", "fn fee() -> Int { return 3 }"), "fee()");
        assertThat(generate()).as(err).isZero();
        assertMain(COST.replace("@> the cost", "fee()"));
    }

    @Test
    void sqlInAnAnswerMustFitTheSchema() {
        folder.write(
                MAIN,
                "service A {}\nmodel Sale { id: UUID  amount: Int }\naction total() -> Int {\n  return @> all sales\n}\n");
        api.says(
                "sql.one_as(\"Int\", \"select count(amout) from sales\")",
                "sql.one_as(\"Int\", \"select count(amount) from sales\")");

        assertThat(generate()).as(err).isZero();
        assertThat(api.requests.get(0).lastTurn()).contains("Sale, in the table sales");
        assertThat(api.requests.get(1).lastTurn()).contains("amout");
        assertThat(folder.resolve(MAIN)).content().contains("count(amount)");
    }

    @Test
    void thePromptHasWhatTheSlotNeedsAndNoSetting() {
        variables.put("TOKEN", "private-1");
        folder.write(".env", "OTHER=private-2").write(MAIN, """
                service A { openapi { title: "private-3" } }
                auth jwt Auth { issuer: "a" audience: "a" secret: env("TOKEN", "private-4") }
                enum Zone { near, far }
                type Wide { inner: { a: Int, b: Int, c: Int, d: Int, e: Int, f: Int, g: Int, h: Int, last: Map<Zone[]> } }
                type Parcel {
                  /// With its box.
                  grams: Int
                  code: String = "private-5"
                  inside: Parcel[]
                  wide: Partial<Wide>?
                }
                type Unrelated { a: Int }
                /// Per kilo.
                fn rate(zone: Zone) -> Int { return string.length("private-6") }
                /// Quotes a parcel.
                route POST "/quote" public -> Int {
                  input: Parcel?
                  handler {
                    guard input != null else { return 0 }
                    /// Never free.
                    return @> the price
                  }
                } client Post { base_url: "https://private-7.example"  header "key": env("OTHER") }
                """);
        api.says("nothing", "input.grams");

        assertThat(generate()).as(err).isZero();
        assertThat(api.requests.get(0).lastTurn())
                .contains(
                        "/// Quotes a parcel.\nroute POST",
                        "/// Never free.\n    return @>>> the price",
                        "\ninput: Parcel\n")
                .contains(
                        "/// Per kilo.\nfn rate(zone: Zone) -> Int", "client Post", "  /// With its box.\n  grams: Int")
                .contains("wide: Partial<Wide>?", "last: Map<Zone[]> }", "enum Zone { near, far }")
                .doesNotContain("Unrelated");
        assertThat(api.requests.get(0).body().get("system").asText()).contains(Guide.text());
        assertThat(api.requests.get(1).body().toString()).doesNotContain("private-", "key-0");
    }

    @Test
    void thePromptHasAProtocolsInstanceStatesAndCalls() {
        folder.write(MAIN, """
                service A {}
                protocol Iou {
                  parties { issuer  payee }
                  states { initial unpaid  final repaid }
                  owed: Int
                  /// Pays a part.
                  permission pay(amount: Int, to: Party) by issuer -> Int {
                    become repaid
                    return @> what is left
                  }
                }
                """);
        api.says("self.owed - amount");

        assertThat(generate()).as(err).isZero();
        assertThat(api.requests.get(0).lastTurn())
                .contains("\nself: Iou\n", "protocol Iou {\n  id: UUID", "enum Iou.State { unpaid, repaid }")
                .contains("/// Pays a part.\n  Iou.pay(id: UUID, amount: Int, to: Party, version: Int? = …) -> Int")
                .contains("Iou.create(values: { parties: { issuer: Party, payee: Party }, owed: Int }) -> Iou")
                .doesNotContain("<models>", "model Iou", "deadlines_run");
    }

    @Test
    void nothingIsSentForErrorsNoSlotNoKeyOrARedirectedKey() {
        folder.write(MAIN, COST + "type T { a: Strnig }");
        assertThat(generate()).isEqualTo(1);
        assertThat(err).contains("Strnig", "mend these first");

        folder.write(MAIN, COST).write(".env", "ANTHROPIC_BASE_URL=" + variables.remove("ANTHROPIC_BASE_URL"));
        assertThat(generate()).isEqualTo(1);
        assertThat(err).hasLineCount(1).contains("set both in one place");

        variables.clear();
        assertThat(generate()).isEqualTo(1);
        assertThat(err).hasLineCount(1).startsWith("ANTHROPIC_API_KEY is not set");

        folder.write(MAIN, "service A {}");
        assertThat(generate()).isZero();
        assertThat(err).hasLineCount(1).startsWith("There is no slot");
        assertThat(api.requests).isEmpty();
    }

    @Test
    void productionRefusesASlotAndNamesIt() {
        assertThatThrownBy(() -> TestService.start(COST, Map.of("CARRIER_ENV", "production")))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("`@> the cost` (src/main.carrier:5:10)");
    }

    @Test
    void aSlotThatTakesABracketSaysSo() {
        folder.write(MAIN, "service A {}\nroute GET \"/\" public -> Int {\n  handler { return @> text }\n}\n");
        assertThat(generate()).isEqualTo(1);
        assertThat(err)
                .contains("error[unclosed]", "main.carrier:3:11", "a slot runs to the end of its line", "1 error");
    }

    private void assertMain(String text) {
        assertThat(folder.resolve(MAIN)).content(StandardCharsets.UTF_8).isEqualTo(text);
    }

    private int generate(String... options) {
        ByteArrayOutputStream results = new ByteArrayOutputStream();
        ByteArrayOutputStream notices = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(),
                new PrintStream(results, true, StandardCharsets.UTF_8),
                new PrintStream(notices, true, StandardCharsets.UTF_8),
                null);
        int code = new CarrierCommand(terminal, variables::get)
                .run(Stream.concat(Stream.of("generate", folder.path().toString()), Stream.of(options))
                        .toList());
        out = results.toString(StandardCharsets.UTF_8);
        err = notices.toString(StandardCharsets.UTF_8);
        return code;
    }
}
