package carrier.value;

import carrier.types.Scalar;
import carrier.value.ScalarParser.Invalid;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers in ASCII digits, throwing {@link Invalid}. No text, however long its exponent, is costly to read. */
public final class NumberParser {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++(?:\\.\\d++)?|\\.\\d++)(?:[eE][+-]?\\d++)?");

    /** Leaves room for a sign, a point and an exponent. */
    private static final int LONGEST_TEXT = Limits.DECIMAL_DIGITS + 20;

    private NumberParser() {}

    /** Digits with an optional sign. */
    public static long integer(String text) {
        if (!INTEGER.matcher(text).matches()) {
            throw ScalarParser.mismatch(Scalar.INT);
        }
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException tooLarge) {
            throw outOfIntRange();
        }
    }

    /** Any number that is whole, such as {@code 5.0} or {@code 1e2}. */
    public static long whole(String text) {
        BigDecimal number = exact(text);
        try {
            return number.longValueExact();
        } catch (ArithmeticException inexact) {
            throw number.stripTrailingZeros().scale() > 0 ? ScalarParser.mismatch(Scalar.INT) : outOfIntRange();
        }
    }

    public static double floating(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw ScalarParser.mismatch(Scalar.FLOAT);
        }
        double number = Double.parseDouble(text);
        if (Double.isInfinite(number)) {
            throw new Invalid("is too large for a 64-bit floating-point number");
        }
        return number;
    }

    /** A {@code Decimal} value, with the scale that it is written with. */
    public static BigDecimal decimal(String text) {
        return Limits.decimal(exact(text));
    }

    /** A number that fits a {@code Decimal}, with its exponent kept. */
    public static BigDecimal exact(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw ScalarParser.mismatch(Scalar.DECIMAL);
        }
        if (text.length() > LONGEST_TEXT) {
            throw tooManyDigits();
        }
        try {
            BigDecimal number = new BigDecimal(text);
            if (!Limits.fits(number)) {
                throw tooManyDigits();
            }
            return number;
        } catch (NumberFormatException exponentTooLarge) {
            throw tooManyDigits();
        }
    }

    private static Invalid outOfIntRange() {
        return new Invalid("must be between " + Long.MIN_VALUE + " and " + Long.MAX_VALUE);
    }

    private static Invalid tooManyDigits() {
        return new Invalid("must have at most 1,000 digits when written out");
    }
}
