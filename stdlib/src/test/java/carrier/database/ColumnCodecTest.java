package carrier.database;

import static carrier.database.Works.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.postgres.TestDatabase;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.Variant;
import carrier.value.Failure;
import carrier.value.Limits;
import carrier.value.RecordValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ColumnCodecTest {
    private static final DatabaseProxy PROXY = new DatabaseProxy(TestDatabase.create());
    private static final Database DATABASE = Database.open(PROXY.url(), 1);
    private static final EnumType SUIT = EnumType.of("Suit", "hearts", "NULL");
    private static final RecordType SECRET =
            RecordType.inline(List.of(Field.of("pin", Scalar.INT).withExposure(Field.Exposure.HIDDEN)));

    /** Past its fifth run the driver prepares a statement, and reads its results in binary. */
    private static final int RUNS = 8;

    private final Work work = Works.on(DATABASE);

    @AfterAll
    static void close() {
        DATABASE.close();
        PROXY.close();
    }

    static Stream<Arguments> edges() {
        return Stream.of(
                edge(Scalar.STRING, "text", "", "NULL", " {\"a\\,'} ", "😀\n"),
                edge(Scalar.INT, "bigint", Long.MIN_VALUE, Long.MAX_VALUE),
                edge(Scalar.FLOAT, "double precision", -0.0, Double.MIN_VALUE, Double.MAX_VALUE, 0.1),
                edge(
                        Scalar.DECIMAL,
                        "numeric",
                        new BigDecimal("19.90"),
                        new BigDecimal("0.000"),
                        new BigDecimal("10000"),
                        BigDecimal.ONE.movePointLeft(999)),
                edge(Scalar.BOOL, "boolean", true, false),
                edge(Scalar.UUID, "uuid", new UUID(-1, -1)),
                edge(
                        Scalar.TIME,
                        "timestamptz",
                        Limits.FIRST_TIME,
                        Limits.LAST_TIME,
                        Instant.parse("1582-10-10T00:00:00.000001Z")),
                edge(
                        Scalar.DATE,
                        "date",
                        LocalDate.of(1, 1, 1),
                        LocalDate.of(1582, 10, 10),
                        LocalDate.of(9999, 12, 31)),
                edge(
                        Scalar.DURATION,
                        "interval",
                        Duration.ZERO,
                        Duration.ofNanos(-1_000),
                        Limits.LONGEST_DURATION.minusNanos(1_000),
                        Limits.LONGEST_DURATION.negated()),
                edge(SUIT, "text", new Variant("NULL", 1), Variant.unknown("stars")),
                edge(Scalar.JSON, "jsonb", "null", Map.of("a", List.of(1L))),
                edge(SECRET, "jsonb", new RecordValue(1234L)),
                edge(new MapType(SUIT), "jsonb", Map.of("a", Variant.unknown("stars"))),
                edge(Scalar.INT.array().array(), "jsonb", List.of(List.of(1L), List.of())));
    }

    private static Arguments edge(Type type, String sqlType, Object... values) {
        return Arguments.of(type, sqlType, List.of(values));
    }

    @ParameterizedTest
    @MethodSource("edges")
    void aValueComesBackAsItWentInOneRoundTrip(Type type, String sqlType, List<Object> values) {
        ColumnCodec codec = ColumnCodec.of(type);
        assertThat(codec.sqlType()).isEqualTo(sqlType);

        for (int run = 0; run < RUNS; run++) {
            values.forEach(value -> assertEchoes(codec, value));
            assertEchoes(ColumnCodec.of(type.optional()), null);
            assertEchoes(codec.list(), values);
            assertEchoes(ColumnCodec.of(type.array()), List.of());
            assertEchoes(ColumnCodec.of(type.optional().array()), Arrays.asList(null, values.get(0)));
        }
    }

    private void assertEchoes(ColumnCodec codec, @Nullable Object value) {
        Query echo = Query.read("select ? as \"" + codec.sqlType() + "\"", codec.bind(value));

        assertThat(PROXY.roundTripsOf(() -> assertThat(read(echo, codec)).isEqualTo(value)))
                .isEqualTo(1);
    }

    @Test
    void onlyAnOptionalJsonIsEverSqlNull() {
        assertThat(isSqlNull(ColumnCodec.of(Scalar.JSON))).isFalse();
        assertThat(isSqlNull(ColumnCodec.of(Scalar.JSON.optional()))).isTrue();
        assertEchoes(ColumnCodec.of(Scalar.JSON), null);
    }

    private boolean isSqlNull(ColumnCodec codec) {
        return work.one(Query.read("select ? is null", codec.bind(null)), row -> row.bool(0));
    }

    @Test
    void aListOfArraysIsSentAsText() {
        ColumnCodec tags = ColumnCodec.of(Scalar.STRING.array());
        List<List<String>> rows = List.of(List.of("a\"", "\\"), List.of());
        Query query = Query.read(
                "select item::text[] from unnest(?) item", tags.list().bind(rows));

        assertThat(work.rows(query, row -> String.valueOf(row.get(0, tags)))).containsExactly("[a\", \\]", "[]");
    }

    @Test
    void anIntervalOfMonthsIsAsLongAsPostgresTakesItToBe() {
        String interval = "interval '1 year 2 months -3 days 04:05:06.7'";
        long millis = work.one(
                Query.read("select (extract(epoch from " + interval + ") * 1000)::bigint"), row -> row.integer(0));

        assertThat(read(Query.read("select " + interval), ColumnCodec.of(Scalar.DURATION)))
                .isEqualTo(Duration.ofMillis(millis));
    }

    static Stream<Arguments> unfit() {
        return Stream.of(
                Arguments.of(Scalar.FLOAT, "'NaN'::float8", "NaN"),
                Arguments.of(Scalar.FLOAT.array(), "'{-Infinity}'::float8[]", "Infinity"),
                Arguments.of(Scalar.DECIMAL, "'NaN'::numeric", "NaN"),
                Arguments.of(Scalar.DECIMAL, "'Infinity'::numeric", "Infinity"),
                Arguments.of(Scalar.DECIMAL, "1e1000", "1,000 digits"),
                Arguments.of(Scalar.TIME, "'infinity'::timestamptz", "infinity"),
                Arguments.of(Scalar.TIME, "'-infinity'::timestamptz", "infinity"),
                Arguments.of(Scalar.DATE, "'10000-01-01'::date", "9999"),
                Arguments.of(Scalar.DURATION, "interval '20000 years'", "10,000 years"),
                Arguments.of(Scalar.INT, "null::bigint", "NULL"),
                Arguments.of(Scalar.JSON, "null::jsonb", "NULL"),
                Arguments.of(Scalar.INT.array(), "'{1,NULL}'::bigint[]", "NULL"),
                Arguments.of(Scalar.STRING.array(), "'{{a},{b}}'::text[]", "dimension"),
                Arguments.of(SECRET, "'{}'::jsonb", "`pin` is required"));
    }

    @ParameterizedTest
    @MethodSource("unfit")
    void aStoredValueThatItsTypeCannotHoldIsAnInternalFailureThatNamesTheColumn(
            Type type, String value, String reason) {
        for (int run = 0; run < RUNS; run++) {
            Failure failure = failureOf(() -> read(Query.read("select " + value + " as weight"), ColumnCodec.of(type)));

            assertThat(failure.status()).isEqualTo(500);
            assertThat(failure.reason()).contains("Column \"weight\"", reason);
        }
    }

    private @Nullable Object read(Query query, ColumnCodec codec) {
        return work.one(query, row -> new RecordValue(row.get(0, codec))).get(0);
    }
}
