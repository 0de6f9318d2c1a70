package carrier.check.code;

import carrier.check.typing.Fit;
import carrier.check.typing.TypeParts;
import carrier.eval.Converted;
import carrier.eval.Node;
import carrier.eval.Widened;
import carrier.syntax.Expression;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.Parties;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Brings a checked expression to the type that its place needs, or says why it does not fit and what would. */
final class Coercion {
    private static final int LONGEST_QUOTE = 40;

    private final Context context;

    Coercion(Context context) {
        this.context = context;
    }

    Node coerce(Expression expression, Typed typed, Type expected) {
        Type found = typed.type();
        Type wanted = expected.required();
        if (typed.truncation() != null && (wanted == Scalar.FLOAT || wanted == Scalar.DECIMAL)) {
            String fix = wanted == Scalar.FLOAT ? "`1.0 * a / b`" : "`decimal.from(a) / b`";
            return context.error(
                            "int-division",
                            typed.truncation(),
                            "`Int / Int` drops the fraction, but a `" + wanted + "` is expected",
                            "to keep it, write " + fix + "; to drop it on purpose, bind the quotient with `let` first")
                    .node();
        }
        if (found == Scalar.INT && wanted == Scalar.FLOAT) {
            return Widened.of(typed.node());
        }
        Fit fit = context.globals.conversions().fit(found, expected);
        if (fit instanceof Fit.Yes yes) {
            return Converted.of(typed.node(), yes.conversion());
        }
        if (found.isOptional() && context.globals.conversions().fits(found.required(), expected)) {
            return context.error(
                            "may-be-null",
                            expression.span(),
                            subject(expression) + " may be null, but `" + expected + "` is needed here",
                            nullHelp(expression))
                    .node();
        }
        String reason = ((Fit.No) fit).reason();
        String message = found == Special.VOID
                ? "expected `" + expected + "`, but this gives no value"
                : "expected `" + expected + "`, found `" + found + "`";
        return context.error(
                        "type-mismatch",
                        expression.span(),
                        message,
                        reason != null ? reason : help(expression, found, wanted))
                .node();
    }

    /** The expression in backticks if it is short, else "this value". */
    static String subject(Expression expression) {
        String text = expression.span().text();
        return text.length() <= LONGEST_QUOTE && text.indexOf('\n') < 0 ? "`" + text + "`" : "this value";
    }

    private String nullHelp(Expression expression) {
        if (context.narrowing.isInSelf(expression)) {
            return "give a fallback with `??`, or " + Narrowing.SELF_HELP;
        }
        return context.narrowing.path(expression) != null
                ? "give a fallback with `??`, or test `" + expression.span().text() + " != null` first"
                : "give a fallback with `??`, or bind it with `let` and test that with `!= null`";
    }

    private static String help(Expression expression, Type found, Type wanted) {
        String conversion = conversion(expression, found.required(), wanted);
        if (conversion != null) {
            return conversion;
        }
        if (found == Special.NULL) {
            return "only an optional type, such as `" + wanted + "?`, holds `null`";
        }
        if (TypeParts.innermost(wanted) == Special.NEVER || wanted == Special.NULL) {
            return "write the type where the name is declared, as in `var name: " + found + " = …`";
        }
        if (wanted.equals(Parties.TYPE)) {
            return "a party is a set of claims, as in `{ email: \"a@example.com\" }` or `auth.party(\"sub\")`";
        }
        if (wanted == Scalar.BOOL) {
            return found.isOptional()
                    ? "compare it, as in `value != null`"
                    : "compare it with something; only a `Bool` is true or false";
        }
        return "change the value, or the type that is declared for it";
    }

    private static @Nullable String conversion(Expression expression, Type found, Type wanted) {
        if (found == Scalar.JSON) {
            return "convert it with `json.to(value)`, which checks it when it runs";
        }
        if (found instanceof DistinctType && found.bare() == wanted) {
            return "take the `" + wanted + "` out with `.value`";
        }
        if (wanted instanceof DistinctType) {
            return "make one with `" + wanted + (found instanceof DistinctType ? "(other.value)`" : "(…)`");
        }
        if (wanted == Scalar.STRING && found.isPlain()) {
            return "turn it into text with `\"${value}\"`";
        }
        EnumType type = Constructors.variantsOf(wanted);
        if (type != null && expression instanceof Expression.Text text) {
            boolean known =
                    type.variant(text.value()) != null || type.variants().isEmpty();
            return "a variant has no quotes: write `"
                    + (known ? text.value() : type.variantNames().get(0)) + "`";
        }
        if (wanted == Scalar.DECIMAL && (found == Scalar.FLOAT || found == Scalar.STRING)) {
            return "convert it with `decimal.from(value)`";
        }
        if (wanted == Scalar.INT && (found.isNumber() || found == Scalar.STRING)) {
            return found.isNumber()
                    ? "round it with `math.round(value)`; or declare the place as `" + found + "`"
                    : "read it with `string.to_int(text)`";
        }
        if (found == Scalar.STRING && (wanted == Scalar.UUID || wanted == Scalar.TIME || wanted == Scalar.DATE)) {
            return "read it with `" + wanted.toString().toLowerCase(Locale.ROOT) + ".parse(text)`";
        }
        return found == Scalar.TIME && wanted == Scalar.DATE ? "take its date with `time.to_date(value)`" : null;
    }
}
