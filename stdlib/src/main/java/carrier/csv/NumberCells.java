package carrier.csv;

import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Limits;
import carrier.value.NumberParser;
import carrier.value.ScalarParser;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column of numbers. Cells such as {@code 2,5} show its decimal mark, which decides those such as {@code 1,234}. */
final class NumberCells implements Cells {
    /** What the whole file shows. Commas between cells speak for a decimal point, unless a number has a decimal comma. */
    static final class Hint {
        private final boolean commaSeparated;
        private boolean sawPoint;
        private boolean sawComma;

        Hint(char separator) {
            commaSeparated = separator == ',';
        }
    }

    private static final int LONGEST = 2 * Limits.DECIMAL_DIGITS;
    private static final String CURRENCY =
            "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\\.?|zł)";
    private static final Pattern AMOUNT =
            Pattern.compile("(?<before>[-+(]?) *+(?:(?<lead>" + CURRENCY + ") *+)?(?<inside>[-+(]?)"
                    + "(?<digits>[\\d.,](?:[\\d.,'’]| (?=\\d))*+)(?<exponent>[eE][-+]?\\d++)?"
                    + "(?: *+(?<trail>" + CURRENCY + "))?(?<after>[-)]?)");
    private static final Set<String> NEGATIVE = Set.of("-|", "|-", "(|)");
    private static final Set<String> POSITIVE = Set.of("|", "+|");
    private static final Pattern WITH_POINT = digits('.', ',');
    private static final Pattern WITH_COMMA = digits(',', '.');

    /** A cell as a plain number under each decimal mark; none where that mark cannot be its. */
    private record Amount(
            @Nullable String point,
            @Nullable String comma,
            @Nullable String currency) {}

    private final Type type;
    private final Hint hint;
    private boolean sawPoint;
    private boolean sawComma;
    private @Nullable String currency;

    NumberCells(Type type, Hint hint) {
        this.type = type;
        this.hint = hint;
    }

    /** Groups are of three digits, or of two before the last three as in India. */
    private static Pattern digits(char mark, char group) {
        return Pattern.compile("(?<whole>\\d*+|[1-9]\\d{0,2}(?<group>[" + group
                + " '’])(?:(?:\\d{3}\\k<group>){0,20}|(?:\\d\\d\\k<group>){1,20})\\d{3})" + "(?:[" + mark
                + "](?<fraction>\\d++))?");
    }

    @Override
    public void learn(String cell) {
        Amount amount = amount(cell);
        if (amount != null) {
            sawPoint |= amount.comma() == null;
            sawComma |= amount.point() == null;
            hint.sawPoint |= sawPoint;
            hint.sawComma |= sawComma;
            currency = currency == null ? amount.currency() : currency;
        }
    }

    @Override
    public Object read(String cell) {
        Amount amount = amount(cell);
        if (amount == null) {
            throw ScalarParser.mismatch(type);
        }
        if (amount.currency() != null && !amount.currency().equals(currency)) {
            throw new ScalarParser.Invalid(
                    "is in " + amount.currency() + ", and an earlier row in " + currency + "; use one currency");
        }
        String number = decided(amount);
        if (type == Scalar.FLOAT) {
            return NumberParser.floating(number);
        }
        BigDecimal exact = NumberParser.exact(number);
        if (exact.scale() < 0) {
            throw Texts.rounded();
        }
        return type == Scalar.INT ? (Object) NumberParser.whole(number) : exact;
    }

    private String decided(Amount amount) {
        String point = amount.point();
        String comma = amount.comma();
        if (point == null || comma == null || point.equals(comma)) {
            return Objects.requireNonNull(point == null ? comma : point);
        }
        if (sawPoint != sawComma) {
            return sawPoint ? point : comma;
        }
        // Some spreadsheets put commas between cells in any language, so "1,234" may still be a fraction.
        // A count or a price seldom has three decimals, so there "1.000" may be a thousand.
        boolean likely = point.contains(".") ? type != Scalar.INT && amount.currency() == null : type == Scalar.INT;
        if (hint.commaSeparated && !hint.sawComma && likely) {
            return point;
        }
        // Whole numbers seldom show a mark of their own.
        if (type == Scalar.INT && hint.sawPoint != hint.sawComma) {
            return hint.sawPoint ? point : comma;
        }
        throw new ScalarParser.Invalid("is ambiguous: it may be " + point + " or " + comma
                + "; write it with no thousands separator, and with more or fewer than three decimals");
    }

    private static @Nullable Amount amount(String cell) {
        Matcher parts = AMOUNT.matcher(cell.length() > LONGEST ? "" : Texts.plain(cell));
        if (!parts.matches() || (parts.group("lead") != null && parts.group("trail") != null)) {
            return null;
        }
        String signs = parts.group("before") + parts.group("inside") + "|" + parts.group("after");
        if (!NEGATIVE.contains(signs) && !POSITIVE.contains(signs)) {
            return null;
        }
        String sign = NEGATIVE.contains(signs) ? "-" : "";
        String point = plain(WITH_POINT, parts, sign);
        String comma = plain(WITH_COMMA, parts, sign);
        return point == null && comma == null
                ? null
                : new Amount(point, comma, parts.group(parts.group("lead") == null ? "trail" : "lead"));
    }

    private static @Nullable String plain(Pattern spelling, Matcher amount, String sign) {
        Matcher parts = spelling.matcher(amount.group("digits"));
        String exponent = Objects.requireNonNullElse(amount.group("exponent"), "");
        if (!parts.matches() || (parts.group("group") != null && !exponent.isEmpty())) {
            return null;
        }
        String whole = parts.group("group") == null
                ? parts.group("whole")
                : parts.group("whole").replace(parts.group("group"), "");
        return sign + whole + (parts.group("fraction") == null ? "" : "." + parts.group("fraction")) + exponent;
    }
}
