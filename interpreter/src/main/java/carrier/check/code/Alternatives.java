package carrier.check.code;

import carrier.check.typing.CommonType;
import carrier.check.typing.TypeParts;
import carrier.eval.ArrayBuild;
import carrier.eval.Node;
import carrier.syntax.Expression;
import carrier.types.ArrayType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives one type to values that share a place: the arms of a choice, the items of an array, the sides of {@code ??}. */
final class Alternatives {
    /** The values, each converted to their common type. */
    record Joined(List<Node> nodes, Type type) {}

    private final Context context;
    private final Expressions expressions;

    Alternatives(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Typed array(Expression.ArrayLiteral literal, @Nullable Type hint) {
        Type wanted = hint == null ? null : hint.required();
        Type element = wanted instanceof ArrayType array
                ? array.element()
                : wanted == Scalar.JSON || wanted == Special.UNKNOWN ? wanted : null;
        Joined items = join(literal.items(), element);
        return items.type == Special.UNKNOWN
                ? Typed.UNKNOWN
                : new Typed(ArrayBuild.of(items.nodes), items.type.array());
    }

    Joined join(List<Expression> values, @Nullable Type hint) {
        return join(
                values,
                hint,
                i -> followsHint(values.get(i)),
                (i, itemHint) -> expressions.value(values.get(i), itemHint));
    }

    /** Infers the values that speak for themselves first, so that the others can follow them where there is no hint. */
    Joined join(
            List<Expression> values,
            @Nullable Type hint,
            IntPredicate follows,
            BiFunction<Integer, @Nullable Type, Typed> infer) {
        List<Typed> typed = new ArrayList<>(Collections.nCopies(values.size(), Typed.UNKNOWN));
        List<Integer> followers = new ArrayList<>();
        Type lead = null;
        for (int i = 0; i < values.size(); i++) {
            if (follows.test(i)) {
                followers.add(i);
            } else {
                typed.set(i, infer.apply(i, hint));
                lead = lead == null || lead == Special.NEVER ? typed.get(i).type() : lead;
            }
        }
        Type followersHint = isFirm(hint) || lead == null ? hint : lead;
        followers.forEach(i -> typed.set(i, infer.apply(i, followersHint)));
        return unify(values, typed, hint);
    }

    /** Converts inferred values to the hint if they all fit it, else to the type that they have in common. */
    Joined unify(List<Expression> values, List<Typed> typed, @Nullable Type hint) {
        Type type = commonType(typed, hint);
        int errorsBefore = context.globals.diagnostics().errorCount();
        List<Node> nodes = IntStream.range(0, values.size())
                .mapToObj(i -> expressions.coerce(values.get(i), typed.get(i), type))
                .toList();
        boolean failed = context.globals.diagnostics().errorCount() > errorsBefore;
        return new Joined(nodes, failed ? Special.UNKNOWN : type);
    }

    private Type commonType(List<Typed> typed, @Nullable Type hint) {
        boolean hinted = hint != null && isFirm(hint) && !typed.isEmpty();
        if (hint != null
                && hinted
                && typed.stream()
                        .allMatch(value -> context.globals.conversions().fits(value.type(), hint))) {
            boolean neverNull = typed.stream()
                    .allMatch(value -> context.globals.conversions().fits(value.type(), hint.required()));
            return neverNull ? hint.required() : hint;
        }
        Type common = Special.NEVER;
        for (Typed value : typed) {
            Type wider = CommonType.of(common, value.type());
            if (wider == null) {
                return hint != null && hinted ? hint : common;
            }
            common = wider;
        }
        return common;
    }

    private static boolean isFirm(@Nullable Type hint) {
        return hint != null && !TypeParts.isOpen(hint);
    }

    /** Whether an expression's type can depend on the hint. */
    boolean followsHint(Expression expression) {
        if (expression instanceof Expression.Reference reference) {
            return context.scope.find(reference.name()) == null;
        }
        if (expression instanceof Expression.Call call) {
            return call.callee() instanceof Expression.Reference name
                    && expressions.callees().mayBeVariant(name.name());
        }
        return expression instanceof Expression.Null
                || expression instanceof Expression.Slot
                || expression instanceof Expression.ArrayLiteral
                || (expression instanceof Expression.RecordLiteral literal && literal.type() == null)
                || hasFraction(expression);
    }

    /** Whether a number comes from a literal with a fraction, which is a {@code Decimal} or a {@code Float} as needed. */
    static boolean hasFraction(Expression expression) {
        if (expression instanceof Expression.Group group) {
            return hasFraction(group.inner());
        } else if (expression instanceof Expression.Negation negation) {
            return hasFraction(negation.operand());
        } else if (expression instanceof Expression.Binary binary) {
            return hasFraction(binary.right()) || hasFraction(binary.left());
        } else if (expression instanceof Expression.If choice) {
            return hasFraction(choice.otherwise())
                    || choice.branches().stream().anyMatch(branch -> hasFraction(branch.body()));
        } else if (expression instanceof Expression.Match match) {
            return match.arms().stream().anyMatch(arm -> hasFraction(arm.body()));
        }
        return expression instanceof Expression.Numeral numeral && !numeral.whole();
    }
}
