package carrier.check.code;

import carrier.check.names.Literals;
import carrier.eval.Concatenation;
import carrier.eval.Constant;
import carrier.eval.Node;
import carrier.syntax.Expression;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.value.Limits;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks number literals and interpolated strings. */
final class Scalars {
    private final Context context;
    private final Expressions expressions;

    Scalars(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    /** A numeral, with its minus sign if {@code written} has one. A whole one is an {@code Int} wherever it fits one. */
    Typed number(Expression written, Expression.Numeral numeral, @Nullable Type hint) {
        BigDecimal value = new Literals(context.globals.diagnostics()).number(written);
        if (value == null) {
            return Typed.UNKNOWN;
        }
        Type wanted = hint == null ? null : hint.required().bare();
        if (numeral.whole() && value.toBigInteger().bitLength() < Long.SIZE) {
            return new Typed(new Constant(value.longValue()), Scalar.INT);
        }
        if (wanted == Scalar.DECIMAL) {
            return new Typed(new Constant(Limits.decimal(value)), Scalar.DECIMAL);
        }
        double approximation = value.doubleValue();
        if ((numeral.whole() && wanted != Scalar.FLOAT) || Double.isInfinite(approximation)) {
            String type = numeral.whole() ? "an `Int`" : "a `Float`";
            return context.error(
                    "bad-number", written.span(), "this number is too large for " + type, "declare it as a `Decimal`");
        }
        return new Typed(new Constant(approximation), Scalar.FLOAT);
    }

    Typed interpolation(Expression.Interpolation interpolation) {
        List<Node> parts = interpolation.parts().stream().map(this::part).toList();
        return new Typed(new Concatenation(parts, interpolation.span()), Scalar.STRING);
    }

    private Node part(Expression part) {
        Typed typed = expressions.value(part, null);
        Type type = typed.type().required();
        if (type.isPlain() || type == Special.NEVER || type == Special.UNKNOWN) {
            return expressions.present(part, typed).node();
        }
        return context.error(
                        "type-mismatch",
                        part.span(),
                        "`" + typed.type() + "` cannot be interpolated",
                        type instanceof UnionType
                                ? "its variants have fields, so choose the text with `match`, or write `json.stringify(value)`"
                                : "only scalars and enums can; for its JSON text, write `json.stringify(value)`")
                .node();
    }
}
