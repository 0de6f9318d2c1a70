package carrier.syntax.parse;

import carrier.diagnostic.Span;
import carrier.syntax.Expression;
import carrier.syntax.grammar.ParseException;
import carrier.syntax.grammar.Token;
import java.util.ArrayList;
import java.util.List;

/** Makes the nodes of numbers and strings. */
public final class Literals {
    /** An exponent of more digits may not fit the scale of a {@code BigDecimal}. */
    private static final int MOST_EXPONENT_DIGITS = 9;

    private Literals() {}

    /** The stretches and interpolated expressions of one string. */
    public static final class Parts {
        private final Faults faults;
        private final List<Expression> parts = new ArrayList<>(1);
        private String text = "";
        private boolean interpolated;

        public Parts(Faults faults) {
            this.faults = faults;
        }

        public void text(Token stretch) {
            text = Stretches.decode(stretch.span, faults);
            parts.add(new Expression.Text(text, stretch.span));
        }

        /** A plain string in a hole is wrapped, since a bare one would pass for the text around it. */
        public void hole(Expression expression) {
            interpolated = true;
            parts.add(
                    expression instanceof Expression.Text
                            ? new Expression.Interpolation(List.of(expression), expression.span())
                            : expression);
        }

        public Expression string(Span span) {
            return interpolated ? new Expression.Interpolation(parts, span) : new Expression.Text(text, span);
        }
    }

    public static Expression number(Token token, Faults faults) {
        String digits = token.image;
        int exponent = Math.max(digits.indexOf('e'), digits.indexOf('E'));
        if (exponent >= 0
                && digits.substring(exponent + 1).replaceFirst("^[+-]?0*", "").length() > MOST_EXPONENT_DIGITS) {
            faults.report(
                    "invalid-number", token.span, "the exponent of this number is too large", "no type can hold it");
            return new Expression.Broken(token.span);
        }
        return new Expression.Numeral(digits, exponent < 0 && digits.indexOf('.') < 0, token.span);
    }

    /** A string in the wrong quotes, which the scanner has reported. */
    public static Expression foreignString(Token token) {
        String content = token.image.substring(1, token.image.length() - 1);
        return content.contains("${") ? new Expression.Broken(token.span) : new Expression.Text(content, token.span);
    }

    /** Insists on a string with nothing interpolated. */
    public static Expression.Text plain(Expression string, Faults faults) throws ParseException {
        if (string instanceof Expression.Text text) {
            return text;
        }
        faults.report(
                "syntax",
                string.span(),
                "this string cannot hold `${...}`",
                "write it out in full; a parameter in a path is `{name}`, with no `$`");
        throw faults.reported();
    }
}
