package carrier.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import carrier.diagnostic.Span;
import carrier.types.Constraint;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.Limits;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReaderTest {
    private static final RecordType LINE = RecordType.inline(List.of(
            Field.of("sku", Scalar.STRING),
            Field.of("quantity", Scalar.INT)
                    .withDefault(() -> 1L)
                    .withConstraints(List.of(new Constraint.Range(BigDecimal.ONE, null)))));
    private static final RecordType ORDER = RecordType.inline(List.of(
            Field.of("number", Scalar.INT).withExposure(Field.Exposure.READONLY),
            Field.of("cost", Scalar.INT).withDefault(() -> 7L).withExposure(Field.Exposure.HIDDEN),
            Field.of("status", EnumType.of("Status", "open", "paid").optional()),
            Field.of("lines", LINE.array())));

    @Test
    void fillsInWhatIsMissingAndIgnoresWhatACallerMayNotSet() {
        assertThat(echo(ORDER, "{\"lines\":[{\"sku\":\"a\"}],\"cost\":\"x\",\"number\":5,\"other\":{\"a\":[1]}}"))
                .isEqualTo("{\"number\":0,\"cost\":7,\"status\":null,\"lines\":[{\"sku\":\"a\",\"quantity\":1}]}");
    }

    @Test
    void aPartialRecordTellsAbsentFromNull() {
        assertThat(echo(ORDER.partial(), "{\"status\":null}")).isEqualTo("{\"status\":null}");
        assertThat(errors(ORDER.partial(), "{\"lines\":null}")).containsExactly("lines must not be null");
    }

    @Test
    void namesEveryBadFieldAtOnce() {
        assertThat(errors(ORDER, """
                {"status": "lost", "line": [], "number": 1,
                 "lines": [{"sku": {"a": [1]}, "quantity": 0}, {"quantity": null}, [2], null]}"""))
                .containsExactly(
                        "status must be one of open, paid",
                        "line is not a known field; did you mean `lines`?",
                        "lines[0].sku must be a string",
                        "lines[0].quantity must be at least 1",
                        "lines[1].quantity must not be null",
                        "lines[1].sku is required",
                        "lines[2] must be an object",
                        "lines[3] must be an object");
    }

    @Test
    void boundsTheAnswerToAHugeBadBody() {
        Failure failure = refusal(LINE.array(), "[" + "{},".repeat(100_000) + "{}]");

        assertThat(failure.status()).isEqualTo(422);
        assertThat(failure.errors()).hasSize(1_000);
        assertThat(errors(LINE, "{\"sku\":\"a\",\"" + "k".repeat(100_000) + "\":1}"))
                .containsExactly("k".repeat(64) + "… is not a known field");
    }

    @Test
    void refusesAnArrayPastTheLimit() {
        String longest = "0,".repeat(Limits.ARRAY_LENGTH - 1) + "0";

        assertThat(echo(Scalar.INT.array(), "[" + longest + "]")).hasSize(longest.length() + 2);
        assertThat(errors(Scalar.INT.array(), "[0," + longest + "]"))
                .containsExactly("must have at most 1,048,576 items");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT     | 5.0                                | 5
            INT     | 1e2                                | 100
            INT     | 9007199254740993                   | 9007199254740993
            INT     | -9223372036854775808               | -9223372036854775808
            FLOAT   | 5                                  | 5.0
            DECIMAL | 0.10                               | "0.10"
            DECIMAL | 1e2                                | "100"
            STRING  | "\\ud83d\\ude00"                   | "😀"
            JSON    | [0.1, 1.10, 0.00000001, 1e999]     | [0.1,1.10,0.00000001,1E+999]
            JSON    | 123456789012345678901234567890     | 123456789012345678901234567890
            JSON    | {"b": null, "a": [true]}           | {"b":null,"a":[true]}
            """)
    void readsExactly(Scalar type, String json, String written) {
        assertThat(echo(type, json)).isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INT     | 5.5                         | must be an integer
            INT     | "5"                         | must be an integer
            INT     | 1e19                        | must be between -9223372036854775808 and 9223372036854775807
            INT     | 1e999999999                 | must have at most 1,000 digits when written out
            FLOAT   | 1e999999999                 | is too large for a 64-bit floating-point number
            DECIMAL | "1e999999999"               | must have at most 1,000 digits when written out
            BOOL    | "true"                      | must be true or false
            TIME    | "2026-01-31T09:30:00 01:00" | must be a time, such as 2026-01-31T09:30:00Z
            STRING  | "a\\u0000"                  | must not contain a NUL character
            STRING  | "\\ude00\\ud83d"            | must not contain a lone surrogate, which is half of a character
            JSON    | {"a": [1e-999999999]}       | a[0] must have at most 1,000 digits when written out
            JSON    | {"a": {"\\u0000": 1}}       | a.\uFFFD its key must not contain a NUL character
            """)
    void refusesAValue(Scalar type, String json, String error) {
        assertThat(errors(type, json)).containsExactly(error);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~ ~                        | is empty, and must be JSON
            {"sku": "a"                | is not valid JSON: it ends too early (line 1, column 12)
            {"sku": "a"} {}            | is not valid JSON: there is more after the first value (line 1, column 14)
            {"sku": 1}}                | there is more after the first value
            {"sku": "a",}              | expected a key in double quotes (line 1, column 13)
            {'sku': 1}                 | expected a key in double quotes
            {"sku": 'a'}               | text needs double quotes, not single ones
            sku=a&quantity=1           | expected a value; text needs double quotes
            {"sku" "a"}                | expected `:` after the key
            {"sku": "a" "b": 1}        | expected `,` or the closing bracket
            {"sku": "C:\\Users"}       | a backslash starts no valid escape
            {"sku": "a\tb"}            | a line break or control character in a string must be escaped
            {"sku": 01}                | a number is malformed
            {"sku": NaN}               | NaN and Infinity are not numbers
            {"sku": [1}                | this closing bracket does not belong here
            {/* a */}                  | comments are not allowed
            {"sku": [1,]}              | expected a value
            {"sku": "a", "sku": "b"}   | has the key `sku` twice
            {"x": [{"y": 1, "y": 2}]}  | has the key `x[0].y` twice
            """)
    void saysWhyABodyIsNotJson(String json, String message) {
        Failure failure = refusal(LINE, json);

        assertThat(failure.status()).isEqualTo(400);
        assertThat(failure.message()).startsWith("The body ").contains(message);
    }

    @Test
    void anOptionalBodyMayBeEmpty() {
        assertThat(echo(LINE.optional(), "")).isEqualTo("null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsTextAsItIsSaved(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] body = (mark + "\"中😀\uFFFD\"\r\n").getBytes(Charset.forName(encoding));

            assertThat(JsonReader.request(Scalar.STRING, true).read(body)).isEqualTo("中😀\uFFFD");
        }
    }

    @Test
    void namesAWrongEncoding() {
        assertThat(refusal(Scalar.STRING, "\"café\"".getBytes(ISO_8859_1)))
                .hasMessage("The body is not valid UTF-8 at byte 5; send JSON in UTF-8");
        assertThat(refusal(Scalar.STRING, "\"a\"".getBytes(Charset.forName("UTF-32LE"))))
                .hasMessage("The body is binary data or UTF-32; send JSON in UTF-8");
    }

    @Test
    void aBodyNestsLessDeeplyThanAStoredValue() {
        String tooDeep = "[".repeat(65) + "]".repeat(65);

        assertThat(echo(Scalar.JSON, "[".repeat(64) + "]".repeat(64))).hasSize(128);
        assertThat(refusal(Scalar.JSON, tooDeep)).hasMessageStartingWith("The body is nested more than 64 levels deep");
        assertThat(refusal(LINE, "{\"ignored\":" + tooDeep + "}").status()).isEqualTo(400);
        assertThat(JsonReader.stored(Scalar.JSON).read(tooDeep)).isNotNull();
    }

    @Test
    void readsARecursiveType() {
        RecordType tree = new RecordType("Tree", null, Span.BUILT_IN);
        tree.define(List.of(Field.of("children", tree.array())));

        assertThat(echo(tree, "{\"children\": [{\"children\": []}]}")).isEqualTo("{\"children\":[{\"children\":[]}]}");
        assertThat(errors(tree, "{\"children\": [{}]}")).containsExactly("children[0].children is required");
    }

    @Test
    void aStoredValueOutlivesChangesToItsType() {
        Object order = JsonReader.stored(ORDER).read("""
                {"number":3,"cost":null,"gone":1,"status":"lost","lines":[{"sku":"a","quantity":0}]}""");

        assertThat(JsonWriter.stored(ORDER).text(order)).isEqualTo("""
                {"number":3,"cost":7,"status":"lost","lines":[{"sku":"a","quantity":0}]}""");
    }

    @Test
    void aStoredValueThatDoesNotFitIsNotTheCallersFault() {
        Failure failure = catchThrowableOfType(
                Failure.class, () -> JsonReader.stored(LINE).read("{}"));

        assertThat(failure.status()).isEqualTo(500);
        assertThat(failure.errors()).isEmpty();
        assertThat(failure.reason()).contains("`sku` is required");
    }

    private static String echo(Type type, String json) {
        return JsonWriter.stored(type).text(JsonReader.request(type, false).read(json.getBytes(UTF_8)));
    }

    private static List<String> errors(Type type, String json) {
        Failure failure = refusal(type, json);
        assertThat(failure.code()).isEqualTo("validation_failed");
        return failure.errors().stream().map(JsonReaderTest::sentence).toList();
    }

    private static String sentence(FieldError error) {
        return error.clause();
    }

    private static Failure refusal(Type type, String json) {
        return refusal(type, json.getBytes(UTF_8));
    }

    private static Failure refusal(Type type, byte[] body) {
        return catchThrowableOfType(
                Failure.class, () -> JsonReader.request(type, true).read(body));
    }
}
