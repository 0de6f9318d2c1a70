package carrier.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** The one text form of a scalar or a variant, as it is interpolated and as it stands in JSON. */
public final class ScalarText {
    private static final double LEAST_PLAIN = 1e-7;
    private static final double MOST_PLAIN = 1e21;

    private ScalarText() {}

    public static String of(Object value) {
        if (value instanceof Instant time) {
            return time(time);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (value instanceof Double floating) {
            return floating(floating);
        }
        if (value instanceof Duration duration && duration.isNegative()) {
            // ISO 8601 signs the whole duration, where Java signs each part.
            return "-" + duration.negated();
        }
        return value.toString();
    }

    private static String floating(double value) {
        String shortest = NumberOutput.toString(value, true);
        if (shortest.indexOf('E') < 0 || Math.abs(value) < LEAST_PLAIN || Math.abs(value) >= MOST_PLAIN) {
            return shortest;
        }
        String plain = new BigDecimal(shortest).stripTrailingZeros().toPlainString();
        return plain.indexOf('.') < 0 ? plain + ".0" : plain;
    }

    private static String time(Instant time) {
        LocalDateTime utc = LocalDateTime.ofEpochSecond(time.getEpochSecond(), 0, ZoneOffset.UTC);
        char[] text = "0000-00-00T00:00:00.000000Z".toCharArray();
        put(text, 4, utc.getYear());
        put(text, 7, utc.getMonthValue());
        put(text, 10, utc.getDayOfMonth());
        put(text, 13, utc.getHour());
        put(text, 16, utc.getMinute());
        put(text, 19, utc.getSecond());
        put(text, 26, time.getNano() / 1_000);
        return new String(text);
    }

    /** Writes a number so that its last digit comes just before {@code end}. */
    private static void put(char[] text, int end, int number) {
        for (int at = end - 1, rest = number; rest > 0; at--, rest /= 10) {
            text[at] = (char) ('0' + rest % 10);
        }
    }
}
