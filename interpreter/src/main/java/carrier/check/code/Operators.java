package carrier.check.code;

import carrier.check.typing.CommonType;
import carrier.check.typing.Fit;
import carrier.check.typing.TypeParts;
import carrier.eval.Constant;
import carrier.eval.Converted;
import carrier.eval.Equality;
import carrier.eval.Node;
import carrier.eval.Not;
import carrier.eval.OrElse;
import carrier.eval.Ordering;
import carrier.eval.ShortCircuit;
import carrier.syntax.Expression;
import carrier.syntax.Operator;
import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the operators, and infers their operands so that each can give the other's literals their type. */
final class Operators {
    /** Two inferred operands. */
    record Operands(Typed left, Typed right) {
        boolean isUnknown() {
            return left.isUnknown() || right.isUnknown();
        }
    }

    private final Context context;
    private final Expressions expressions;
    private final Arithmetic arithmetic;

    Operators(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
        this.arithmetic = new Arithmetic(context, expressions);
    }

    Typed binary(Expression.Binary binary, @Nullable Type hint) {
        return switch (binary.operator()) {
            case OR_ELSE -> orElse(binary, hint);
            case OR, AND -> shortCircuit(binary);
            case EQUAL, NOT_EQUAL -> equality(binary);
            case LESS, AT_MOST, GREATER, AT_LEAST -> ordering(binary);
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER -> {
                Type wanted = hint == null ? null : hint.required();
                Type useful =
                        wanted != null && (wanted.bare().isNumber() || wanted instanceof ArrayType) ? wanted : null;
                Operands operands = present(binary, operands(binary, useful, false));
                yield operands.isUnknown() ? Typed.UNKNOWN : arithmetic.check(binary, operands, useful);
            }
        };
    }

    /** {@code -x} is {@code 0 - x}. */
    Typed negation(Expression.Negation negation, @Nullable Type hint) {
        Typed operand = expressions.present(
                negation.operand(), expressions.value(negation.operand(), hint == Scalar.JSON ? null : hint));
        Type type = operand.type().bare();
        if (!type.isNumber() && type != Scalar.DURATION) {
            return operand.isUnknown()
                    ? operand
                    : context.error(
                            "bad-operand",
                            negation.span(),
                            "`-` does not work on `" + operand.type() + "`",
                            "it negates a number or a `Duration`; for a `Bool`, write `!`");
        }
        Typed zero = type.isNumber()
                ? new Typed(new Constant(0L), Scalar.INT)
                : new Typed(new Constant(Duration.ZERO), type);
        Typed negated = arithmetic.check(
                new Expression.Binary(Operator.SUBTRACT, negation, negation.operand(), negation.span()),
                new Operands(zero, new Typed(operand.node(), type, operand.truncation())),
                null);
        return new Typed(negated.node(), operand.type(), negated.truncation());
    }

    private Typed shortCircuit(Expression.Binary binary) {
        boolean stopsAt = binary.operator() == Operator.OR;
        Node left = expressions.condition(binary.left());
        Node right = context.perhaps(
                context.narrowing.present(binary.left(), !stopsAt), () -> expressions.condition(binary.right()));
        return new Typed(new ShortCircuit(stopsAt, left, right), Scalar.BOOL);
    }

    private Typed orElse(Expression.Binary binary, @Nullable Type hint) {
        Typed left = expressions.value(binary.left(), hint == null ? null : hint.optional());
        Type present = left.type() == Special.NULL ? Special.NEVER : left.type().required();
        Typed right = context.perhaps(Set.of(), () -> expressions.value(binary.right(), fallbackHint(present, hint)));
        Type type = expressions
                .alternatives()
                .unify(List.of(binary.left(), binary.right()), List.of(new Typed(left.node(), present), right), hint)
                .type();
        if (type == Special.UNKNOWN || !(context.globals.conversions().fit(present, type) instanceof Fit.Yes fit)) {
            return Typed.UNKNOWN;
        }
        Node value = Converted.of(left.node(), fit.conversion().orNull());
        return new Typed(new OrElse(value, expressions.coerce(binary.right(), right, type)), type);
    }

    /** The right side of {@code ??} follows the left where the place takes any type, or only suggests a kind of number. */
    private Type fallbackHint(Type left, @Nullable Type hint) {
        if (hint == null || left == Special.UNKNOWN || (hint.required() == Scalar.JSON && left.isPlain())) {
            return left;
        }
        boolean loose = TypeParts.isOpen(hint) || hint.required().isNumber();
        return loose && !context.globals.conversions().fits(left, hint) ? left : hint;
    }

    private Typed equality(Expression.Binary binary) {
        Operands operands = operands(binary, null, true);
        Type common = CommonType.of(operands.left.type(), operands.right.type());
        EnumType variants = Constructors.variantsOf(operands.right.type());
        if (variants != null
                && binary.left() instanceof Expression.Reference name
                && context.scope.find(name.name()) != null
                && variants.variant(name.name()) != null) {
            expressions.names().ambiguous(name, variants);
        } else if (common == null) {
            return incomparable(binary, operands);
        }
        Type type = common == null ? Special.UNKNOWN : common;
        Node left = expressions.coerce(binary.left(), operands.left, type);
        Node right = expressions.coerce(binary.right(), operands.right, type);
        if (type.bare() == Scalar.INT || type.bare() == Scalar.FLOAT) {
            return new Typed(Ordering.of(binary.operator(), type.bare(), left, right), Scalar.BOOL);
        }
        Node equal = new Equality(left, right);
        return new Typed(binary.operator() == Operator.EQUAL ? equal : new Not(equal), Scalar.BOOL);
    }

    private Typed incomparable(Expression.Binary binary, Operands operands) {
        Type left = operands.left.type().required();
        Type right = operands.right.type().required();
        boolean text = left == Scalar.STRING || right == Scalar.STRING;
        String help = text && (Constructors.variantsOf(left) != null || Constructors.variantsOf(right) != null)
                ? "a variant has no quotes"
                : Arithmetic.help(left, right, "convert one of them, so that both have one type");
        return context.error(
                "bad-operand",
                binary.span(),
                "`" + operands.left.type() + "` cannot be compared with `" + operands.right.type() + "`",
                help);
    }

    private Typed ordering(Expression.Binary binary) {
        Operands operands = present(binary, operands(binary, null, false));
        Type common = CommonType.of(operands.left.type(), operands.right.type());
        if (common == null) {
            return incomparable(binary, operands);
        }
        if (!common.isOrdered() && common != Special.UNKNOWN) {
            String help = common == Scalar.JSON
                    ? "give it a type first, as in `let n: Int = json.to(value)`"
                    : "only numbers, strings, UUIDs, times, dates and durations have an order";
            return context.error(
                    "bad-operand",
                    binary.span(),
                    "`" + binary.operator().symbol() + "` does not work on `" + common + "`",
                    help);
        }
        Node left = expressions.coerce(binary.left(), operands.left, common);
        Node right = expressions.coerce(binary.right(), operands.right, common);
        return new Typed(Ordering.of(binary.operator(), common.bare(), left, right), Scalar.BOOL);
    }

    private Operands present(Expression.Binary binary, Operands operands) {
        return new Operands(
                expressions.present(binary.left(), operands.left), expressions.present(binary.right(), operands.right));
    }

    /** Next to an operand with an error, an unknown name is excused only where it could be a variant. */
    private Operands operands(Expression.Binary binary, @Nullable Type hint, boolean takesVariants) {
        boolean leftFollows = !(binary.left() instanceof Expression.Binary)
                && expressions.alternatives().followsHint(binary.left());
        if (leftFollows && !expressions.alternatives().followsHint(binary.right())) {
            Typed right = expressions.value(binary.right(), hint);
            return new Operands(
                    expressions.value(binary.left(), right.isUnknown() && !takesVariants ? hint : follow(right, hint)),
                    right);
        }
        Typed left = expressions.value(binary.left(), hint);
        // Two literals have equal standing: neither is held to the other's fields.
        boolean alone =
                left.isUnknown() ? !takesVariants : leftFollows && !left.type().isNumber();
        Typed right = expressions.value(binary.right(), alone ? hint : follow(left, hint));
        if (left.type() == Scalar.FLOAT
                && right.type().required().bare() == Scalar.DECIMAL
                && Alternatives.hasFraction(binary.left())) {
            left = expressions.value(binary.left(), Scalar.DECIMAL);
        }
        return new Operands(left, right);
    }

    /** The hint for one operand, given the other. An {@code Int} widens and an array is cut down, so they do not decide. */
    private static Type follow(Typed other, @Nullable Type hint) {
        Type type = other.type().required();
        return hint != null && (type == Scalar.INT || (type instanceof ArrayType && hint instanceof ArrayType))
                ? hint
                : other.type();
    }
}
