package carrier.value;

import carrier.types.Scalar;
import carrier.value.ScalarParser.Invalid;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads ISO 8601 durations, in which a day is 24 hours. Any part may have a fraction or a sign of its own. */
final class DurationParser {
    private static final String PART = "(?:(-?\\d{1,30}+(?:[.,]\\d{1,30}+)?)#)?";
    private static final Pattern DURATION = Pattern.compile(
            "[-+]?P(?!\\z)" + parts("Y", "M", "W", "D") + "(?:T(?!\\z)" + parts("H", "M", "S") + ")?",
            Pattern.CASE_INSENSITIVE);

    /** The unit of each of the pattern's groups. */
    private static final List<ChronoUnit> UNITS = List.of(
            ChronoUnit.YEARS,
            ChronoUnit.MONTHS,
            ChronoUnit.WEEKS,
            ChronoUnit.DAYS,
            ChronoUnit.HOURS,
            ChronoUnit.MINUTES,
            ChronoUnit.SECONDS);

    private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(Limits.LONGEST_DURATION.toSeconds());

    private DurationParser() {}

    static Duration parse(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            throw ScalarParser.mismatch(Scalar.DURATION);
        }
        BigDecimal seconds = BigDecimal.ZERO;
        for (int i = 0; i < UNITS.size(); i++) {
            String amount = parts.group(i + 1);
            if (amount != null) {
                seconds = seconds.add(seconds(new BigDecimal(amount.replace(',', '.')), UNITS.get(i)));
            }
        }
        if (seconds.abs().compareTo(MOST_SECONDS) > 0) {
            throw tooLong();
        }
        Duration duration = Duration.of(seconds.movePointRight(6).longValue(), ChronoUnit.MICROS);
        return text.startsWith("-") ? duration.negated() : duration;
    }

    static Invalid tooLong() {
        return new Invalid("must be at most 10,000 years long");
    }

    private static BigDecimal seconds(BigDecimal amount, ChronoUnit unit) {
        if (amount.signum() != 0 && (unit == ChronoUnit.YEARS || unit == ChronoUnit.MONTHS)) {
            throw new Invalid("must not use years or months, whose length varies; use days, such as P30D");
        }
        return amount.multiply(BigDecimal.valueOf(unit.getDuration().toSeconds()));
    }

    private static String parts(String... letters) {
        StringBuilder pattern = new StringBuilder();
        for (String letter : letters) {
            pattern.append(PART.replace("#", letter));
        }
        return pattern.toString();
    }
}
