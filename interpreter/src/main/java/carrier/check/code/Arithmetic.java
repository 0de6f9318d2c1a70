package carrier.check.code;

import carrier.check.code.Operators.Operands;
import carrier.check.typing.CommonType;
import carrier.diagnostic.Span;
import carrier.eval.Concatenation;
import carrier.eval.FloatArithmetic;
import carrier.eval.IntArithmetic;
import carrier.eval.Node;
import carrier.eval.Operation;
import carrier.eval.Operations;
import carrier.syntax.Expression;
import carrier.syntax.Operator;
import carrier.types.ArrayType;
import carrier.types.DistinctType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Picks the node for {@code + - * / %} from the types of its operands. */
final class Arithmetic {
    private record Rule(Type left, Operator operator, Type right, Type result, BinaryOperator<Object> operation) {}

    private static final List<Rule> ON_TIME = List.of(
            new Rule(Scalar.TIME, Operator.ADD, Scalar.DURATION, Scalar.TIME, Operations::timePlus),
            new Rule(Scalar.DURATION, Operator.ADD, Scalar.TIME, Scalar.TIME, (a, b) -> Operations.timePlus(b, a)),
            new Rule(Scalar.TIME, Operator.SUBTRACT, Scalar.DURATION, Scalar.TIME, Operations::timeMinus),
            new Rule(Scalar.DURATION, Operator.ADD, Scalar.DURATION, Scalar.DURATION, Operations::durationPlus),
            new Rule(Scalar.DURATION, Operator.SUBTRACT, Scalar.DURATION, Scalar.DURATION, Operations::durationMinus),
            new Rule(Scalar.DURATION, Operator.MULTIPLY, Scalar.INT, Scalar.DURATION, Operations::durationTimes),
            new Rule(
                    Scalar.INT,
                    Operator.MULTIPLY,
                    Scalar.DURATION,
                    Scalar.DURATION,
                    (a, b) -> Operations.durationTimes(b, a)));

    private final Context context;
    private final Expressions expressions;

    Arithmetic(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Typed check(Expression.Binary binary, Operands operands, @Nullable Type hint) {
        Type left = operands.left().type();
        Type right = operands.right().type();
        Operator operator = binary.operator();
        if (left instanceof DistinctType || right instanceof DistinctType) {
            return distinct(binary, operands);
        }
        Type common = CommonType.of(left, right);
        if (common != null && common.isNumber()) {
            return numbers(binary, operands, common);
        }
        if (operator == Operator.ADD && common == Scalar.STRING) {
            return new Typed(
                    new Concatenation(
                            List.of(operands.left().node(), operands.right().node()), binary.span()),
                    common);
        }
        if (operator == Operator.ADD && left instanceof ArrayType && right instanceof ArrayType) {
            Alternatives.Joined both = expressions
                    .alternatives()
                    .unify(List.of(binary.left(), binary.right()), List.of(operands.left(), operands.right()), hint);
            Node joined = new Operation(
                    Operations::joinArrays, both.nodes().get(0), both.nodes().get(1), binary.span());
            return both.type() == Special.UNKNOWN ? Typed.UNKNOWN : new Typed(joined, both.type());
        }
        for (Rule rule : ON_TIME) {
            if (rule.left == left && rule.operator == operator && rule.right == right) {
                return new Typed(
                        new Operation(
                                rule.operation,
                                operands.left().node(),
                                operands.right().node(),
                                binary.span()),
                        rule.result);
            }
        }
        String message = "`" + operator.symbol() + "` does not work on `" + left + "` and `" + right + "`";
        return context.error(
                "bad-operand",
                binary.span(),
                message,
                help(left, right, "it works on numbers; `+` also joins two strings or two arrays"));
    }

    /** A distinct value adds to its own kind and scales by a plain number, wherever its base does and stays itself. */
    private Typed distinct(Expression.Binary binary, Operands operands) {
        Type left = operands.left().type();
        Type right = operands.right().type();
        DistinctType type = (DistinctType) (left instanceof DistinctType ? left : right);
        Type other = left instanceof DistinctType ? right : left;
        Scalar base = type.base();
        boolean amount = base.isNumber() || base == Scalar.DURATION;
        boolean scales = amount && (other == Scalar.INT || (other == base && base.isNumber()));
        boolean allowed = switch (binary.operator()) {
            case ADD -> left.equals(right) && (amount || base == Scalar.STRING);
            case SUBTRACT -> left.equals(right) && amount;
            case MULTIPLY -> scales;
            case DIVIDE -> scales && base.isNumber() && left instanceof DistinctType;
            default -> false;
        };
        if (!allowed) {
            return context.error(
                    "bad-operand",
                    binary.span(),
                    "`" + binary.operator().symbol() + "` does not work on `" + left + "` and `" + right + "`",
                    (amount
                                    ? "`" + type + "` adds to its own kind and scales by "
                                            + (base == Scalar.INT || base == Scalar.DURATION
                                                    ? "an `Int`"
                                                    : "an `Int` or a `" + base + "`")
                                            + "; "
                                    : "")
                            + conversions(type));
        }
        return new Typed(
                check(binary, new Operands(opened(operands.left()), opened(operands.right())), null)
                        .node(),
                type);
    }

    private static Typed opened(Typed typed) {
        return new Typed(typed.node(), typed.type().bare(), typed.truncation());
    }

    /** The ways into and out of a distinct type. */
    static String conversions(DistinctType type) {
        return "make one with `" + type + "(…)`, or take the `" + type.base() + "` out with `.value`";
    }

    private Typed numbers(Expression.Binary binary, Operands operands, Type type) {
        Operator operator = binary.operator();
        Span span = binary.span();
        Node left = expressions.coerce(binary.left(), operands.left(), type);
        Node right = expressions.coerce(binary.right(), operands.right(), type);
        if (type == Scalar.INT) {
            Span inherited = operands.left().truncation() != null
                    ? operands.left().truncation()
                    : operands.right().truncation();
            return new Typed(
                    IntArithmetic.of(operator, left, right, span),
                    type,
                    operator == Operator.DIVIDE ? span : inherited);
        }
        return new Typed(
                type == Scalar.FLOAT
                        ? new FloatArithmetic(operator, left, right, span)
                        : new Operation(Operations.onDecimals(operator), left, right, span),
                type);
    }

    /** The way forward for two types that an operator does not take together. */
    static String help(Type left, Type right, String otherwise) {
        List<Type> types = List.of(left, right);
        for (Type type : types) {
            if (type instanceof DistinctType distinct) {
                return "`" + distinct + "` is distinct: " + conversions(distinct);
            }
        }
        if (left.isNumber() && right.isNumber()) {
            return "a `Float` is not exact, so it does not mix with a `Decimal`: convert it with `decimal.from(value)`";
        }
        if (types.contains(Scalar.JSON)) {
            return "give the `Json` a type first, as in `let n: Int = json.to(value)`";
        }
        if (types.contains(Scalar.STRING) && !left.equals(right)) {
            return "turn the other value into text with `\"${value}\"`";
        }
        if (left == right && (left == Scalar.TIME || left == Scalar.DATE)) {
            return "for the duration from one to the other, write `time.between(start, end)` or `date.between(start, end)`";
        }
        if (types.contains(Scalar.TIME) && types.contains(Scalar.DATE)) {
            return "take the time's date with `time.to_date(value)`";
        }
        return types.contains(Scalar.TIME) || types.contains(Scalar.DATE)
                ? "to move it, write `time.add(value, days: 1)` or `date.add(value, days: 1)`"
                : otherwise;
    }
}
