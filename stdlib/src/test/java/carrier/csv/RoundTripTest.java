package carrier.csv;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.RecordValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever is written is read back, and no cell of it is a formula. */
class RoundTripTest {
    private static final List<String> PIECES = List.of(
            "a", "é", "😀", " ", "\u00A0", "\u2003", "\uFEFF", "\t", "\r", "\n", "\r\n", ",", ";", "|", "\"", "'", "=",
            "+", "-", "@", "#", "1.2E+11", "sep=;", "text");
    private static final EnumType STATE = EnumType.of("State", "open", "Open", "in_review");
    private static final RecordType ROW = RecordType.inline(List.of(
            Field.of("text", Scalar.STRING),
            Field.of("=note, or \"none\"", Scalar.STRING.optional()),
            Field.of("count", Scalar.INT),
            Field.of("price", Scalar.DECIMAL),
            Field.of("ratio", Scalar.FLOAT),
            Field.of("done", Scalar.BOOL.optional()),
            Field.of("id", Scalar.UUID),
            Field.of("day", Scalar.DATE),
            Field.of("at", Scalar.TIME),
            Field.of("took", Scalar.DURATION),
            Field.of("state", STATE)));

    @Test
    void rowsComeBackAsTheyWere() {
        for (int seed = 0; seed < 1_000; seed++) {
            Random random = new Random(seed);
            List<Object> rows = Stream.<Object>generate(() -> row(random))
                    .limit(random.nextInt(4))
                    .toList();
            String text = RowWriter.write(ROW, rows, () -> {});

            assertThat(RowReader.read(ROW, text, () -> {})).as("seed %d", seed).hasToString(rows.toString());
            Rows written = new Rows(text, ',', () -> {});
            for (List<String> cells = written.next(); cells != null; cells = written.next()) {
                assertThat(cells.subList(0, 2)).as("seed %d", seed).noneMatch(cell -> cell.matches("(?s)[-=+@\t\r].*"));
            }
        }
    }

    private static RecordValue row(Random random) {
        return new RecordValue(
                text(random, 0),
                random.nextBoolean() ? null : text(random, 1),
                random.nextLong() >> random.nextInt(64),
                BigDecimal.valueOf(random.nextInt(20_000) - 10_000L, random.nextInt(5)),
                random.nextInt(10_000) / 1_000.0 * Math.pow(10, random.nextBoolean() ? 0 : random.nextInt(80) - 40),
                random.nextBoolean() ? null : random.nextBoolean(),
                new UUID(random.nextLong(), random.nextLong()),
                LocalDate.of(1 + random.nextInt(9_999), 1, 1).plusDays(random.nextInt(365)),
                Instant.EPOCH.plus(random.nextLong() >> 9, ChronoUnit.MICROS),
                Duration.of(random.nextLong() >> 20, ChronoUnit.MICROS),
                STATE.variants().get(random.nextInt(3)));
    }

    private static String text(Random random, int least) {
        return random.ints(least + random.nextInt(4), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }
}
