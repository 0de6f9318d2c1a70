package carrier.types;

import com.google.re2j.Pattern;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A rule on a field's value, from an annotation or from the use of the field. */
public sealed interface Constraint {
    /** What is wrong with a value of the field's type, as "must be at least 1"; {@code null} if nothing is. */
    @Nullable
    String violation(Object value);

    /** {@code @length} on a string, in code points, or on an array. */
    record Length(@Nullable Long min, @Nullable Long max) implements Constraint {
        @Override
        public @Nullable String violation(Object value) {
            long length =
                    value instanceof String text ? text.codePointCount(0, text.length()) : ((List<?>) value).size();
            String unit = value instanceof String ? "character" : "item";
            if (min != null && length < min) {
                return "must have at least " + count(min, unit);
            }
            return max != null && length > max ? "must have at most " + count(max, unit) : null;
        }

        private static String count(long number, String unit) {
            return number + " " + unit + (number == 1 ? "" : "s");
        }
    }

    /** {@code @size} on a file, or on each of an array, in bytes. */
    record Size(@Nullable Long min, @Nullable Long max) implements Constraint {
        @Override
        public @Nullable String violation(Object value) {
            if (value instanceof List<?> files) {
                return files.stream()
                        .filter(Objects::nonNull)
                        .map(this::violation)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(fault -> "each " + fault)
                        .orElse(null);
            }
            long size = ((FileType.Sized) value).size();
            if (min != null && size < min) {
                return "must have at least " + Length.count(min, "byte");
            }
            return max != null && size > max ? "must have at most " + Length.count(max, "byte") : null;
        }
    }

    /** {@code @range} on a number. Both ends are included. */
    record Range(@Nullable BigDecimal min, @Nullable BigDecimal max) implements Constraint {
        @Override
        public @Nullable String violation(Object value) {
            if (min != null && compare(value, min) < 0) {
                return "must be at least " + min.toPlainString();
            }
            return max != null && compare(value, max) > 0 ? "must be at most " + max.toPlainString() : null;
        }

        private static int compare(Object value, BigDecimal bound) {
            if (value instanceof Double number) {
                // Adding zero turns -0.0 into 0.0.
                return Double.compare(number + 0.0, bound.doubleValue());
            }
            return (value instanceof Long whole ? BigDecimal.valueOf(whole) : (BigDecimal) value).compareTo(bound);
        }
    }

    /** {@code @email}: an unquoted address in any script, at a domain with a dot. */
    record Email() implements Constraint {
        private static final int LONGEST = 254;
        private static final String ATOM = "[\\pL\\pM\\pN!#$%&'*+/=?^_`{|}~-]+";
        private static final String LABEL = "[\\pL\\pN](?:[\\pL\\pM\\pN-]*[\\pL\\pM\\pN])?";
        private static final Pattern ADDRESS =
                Pattern.compile(ATOM + "(?:\\." + ATOM + ")*@" + LABEL + "(?:\\." + LABEL + ")+");

        /** SMTP takes 64 characters before the at sign, and DNS 63 in a label. */
        private static final Pattern SHORT_PARTS = Pattern.compile("[^@]{1,64}@[^.]{1,63}(?:\\.[^.]{1,63})+");

        @Override
        public @Nullable String violation(Object value) {
            String text = (String) value;
            return text.length() <= LONGEST && ADDRESS.matches(text) && SHORT_PARTS.matches(text)
                    ? null
                    : "must be an e-mail address";
        }
    }

    /** A text that a URL's path can hold: clients resolve dot segments away, and a URL's length is bounded. */
    record PathSegment() implements Constraint {
        public static final int LONGEST = 1024;
        private static final Length LENGTH = new Length(null, (long) LONGEST);

        @Override
        public @Nullable String violation(Object value) {
            return value.equals(".") || value.equals("..")
                    ? "must not be `.` or `..`, which a URL's path cannot hold"
                    : LENGTH.violation(value);
        }
    }

    /** {@code @pattern}, which must match the whole text. */
    record Matches(Pattern pattern) implements Constraint {
        @Override
        public @Nullable String violation(Object value) {
            return pattern.matches((String) value) ? null : "must match the pattern " + pattern.pattern();
        }
    }
}
