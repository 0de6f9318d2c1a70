package carrier.database;

import carrier.types.Scalar;
import carrier.value.Intervals;
import carrier.value.Limits;
import carrier.value.ScalarText;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PGInterval;

/** A scalar other than {@code Json}, in the SQL type that matches it. */
record ScalarEncoding(Scalar scalar) implements Encoding {
    @Override
    public String sqlType() {
        return switch (scalar) {
            case STRING -> "text";
            case INT -> "bigint";
            case FLOAT -> "double precision";
            case DECIMAL -> "numeric";
            case BOOL -> "boolean";
            case UUID -> "uuid";
            case TIME -> "timestamptz";
            case DATE -> "date";
            case DURATION -> "interval";
            case JSON -> throw notPlain();
        };
    }

    @Override
    public String text(Object value) {
        if (value instanceof Duration duration) {
            return (duration.getSeconds() * 1_000_000 + duration.getNano() / 1_000) + " microseconds";
        }
        return ScalarText.of(value);
    }

    @Override
    public @Nullable Object read(ResultSet results, int column) throws SQLException {
        Object stored = switch (scalar) {
            case STRING -> results.getString(column);
            case INT -> results.getLong(column);
            case FLOAT -> results.getDouble(column);
            case BOOL -> results.getBoolean(column);
            case DECIMAL -> results.getObject(column);
            case UUID -> results.getObject(column, UUID.class);
            case TIME -> results.getObject(column, OffsetDateTime.class);
            case DATE -> results.getObject(column, LocalDate.class);
            case DURATION -> results.getObject(column, PGInterval.class);
            case JSON -> throw notPlain();
        };
        return stored == null || results.wasNull() ? null : value(stored);
    }

    private Object value(Object stored) {
        if (stored instanceof Double number && !Double.isFinite(number)) {
            throw new UnfitValue("it holds " + number);
        }
        return switch (scalar) {
            case DECIMAL -> decimal(stored);
            case TIME -> time(((OffsetDateTime) stored).toInstant());
            case DATE -> date((LocalDate) stored);
            case DURATION -> duration((PGInterval) stored);
            default -> stored;
        };
    }

    private static BigDecimal decimal(Object stored) {
        if (!(stored instanceof Number)) {
            throw new UnfitValue("it does not hold a number");
        }
        BigDecimal number = stored instanceof BigDecimal exact ? exact : new BigDecimal(stored.toString());
        require(Limits.fits(number), "it holds a number of more than 1,000 digits");
        return Limits.decimal(number);
    }

    private static Instant time(Instant stored) {
        require(Limits.fits(stored), "it holds infinity, or a time outside the years 1 to 9999");
        return stored;
    }

    private static LocalDate date(LocalDate stored) {
        require(Limits.fits(stored), "it holds infinity, or a date outside the years 1 to 9999");
        return stored;
    }

    private static Duration duration(PGInterval stored) {
        Duration duration = Intervals.of(stored.getYears(), stored.getMonths(), stored.getDays())
                .plusHours(stored.getHours())
                .plusMinutes(stored.getMinutes())
                .plusSeconds(stored.getWholeSeconds())
                .plus(stored.getMicroSeconds(), ChronoUnit.MICROS);
        require(Limits.fits(duration), "it holds an interval of more than 10,000 years");
        return duration;
    }

    private static void require(boolean fits, String otherwise) {
        if (!fits) {
            throw new UnfitValue(otherwise);
        }
    }

    private static IllegalStateException notPlain() {
        return new IllegalStateException("Json has an encoding of its own");
    }
}
