package carrier.check.names;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Suggestions;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.value.Limits;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the values that must be written out, in annotations and the like. Each gives {@code null} for none or a bad one. */
public final class Literals {
    private final Diagnostics diagnostics;

    public Literals(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    public @Nullable BigDecimal number(@Nullable Expression written) {
        if (written instanceof Expression.Negation negation) {
            BigDecimal magnitude = number(negation.operand());
            return magnitude == null ? null : magnitude.negate();
        }
        if (!(written instanceof Expression.Numeral numeral)) {
            expected(written, "a number");
            return null;
        }
        BigDecimal value = parse(numeral.digits());
        if (value == null) {
            diagnostics.error(
                    "bad-number",
                    numeral.span(),
                    "this number has more than 1,000 digits when it is written out",
                    "use a smaller or shorter one");
        }
        return value;
    }

    private static @Nullable BigDecimal parse(String digits) {
        try {
            BigDecimal value = digits.length() > 2 * Limits.DECIMAL_DIGITS ? null : new BigDecimal(digits);
            return value != null && Limits.fits(value) ? value : null;
        } catch (NumberFormatException exponentTooLarge) {
            return null;
        }
    }

    public @Nullable Long integer(@Nullable Expression written, long least, long most) {
        BigDecimal value = number(written);
        if (value == null) {
            return null;
        }
        if (value.scale() > 0
                || value.compareTo(BigDecimal.valueOf(least)) < 0
                || value.compareTo(BigDecimal.valueOf(most)) > 0) {
            String range = String.format(Locale.ROOT, "from %,d to %,d", least, most);
            diagnostics.error(
                    "bad-value",
                    Objects.requireNonNull(written).span(),
                    "`" + value.toPlainString() + "` is not allowed here",
                    "write a whole number " + range);
            return null;
        }
        return value.longValue();
    }

    public @Nullable String text(@Nullable Expression written) {
        if (written instanceof Expression.Text text) {
            return text.value();
        }
        expected(written, "a plain string in quotes");
        return null;
    }

    /** Whether it is written as {@code true}. */
    public boolean flag(@Nullable Expression written) {
        if (written instanceof Expression.Bool bool) {
            return bool.value();
        }
        expected(written, "`true` or `false`");
        return false;
    }

    /** A name, with or without quotes. It may have one dot. */
    public @Nullable Name word(@Nullable Expression written) {
        if (written instanceof Expression.Reference reference) {
            return new Name(reference.name(), reference.span());
        }
        if (written instanceof Expression.Access access && access.target() instanceof Expression.Reference owner) {
            return new Name(owner.name() + "." + access.field().text(), access.span());
        }
        if (written instanceof Expression.Text text) {
            return new Name(text.value(), text.span());
        }
        expected(written, "a name");
        return null;
    }

    /** One of a few words. */
    public @Nullable String oneOf(@Nullable Expression written, List<String> words) {
        Name word = word(written);
        if (word == null || words.contains(word.text())) {
            return word == null ? null : word.text();
        }
        diagnostics.error(
                "bad-value",
                word.span(),
                "`" + word.text() + "` is not one of the choices here",
                Suggestions.help(word.text(), words, "they are"));
        return null;
    }

    /** One of an enum's constants, in lower case. */
    public <E extends Enum<E>> @Nullable E oneOf(@Nullable Expression written, Class<E> kind) {
        List<String> words = Arrays.stream(kind.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        String word = oneOf(written, words);
        return word == null ? null : kind.getEnumConstants()[words.indexOf(word)];
    }

    private void expected(@Nullable Expression written, String what) {
        if (written != null && !(written instanceof Expression.Broken)) {
            diagnostics.error(
                    "bad-value",
                    written.span(),
                    "expected " + what,
                    "this value is read when the program is checked, so it is written out");
        }
    }
}
