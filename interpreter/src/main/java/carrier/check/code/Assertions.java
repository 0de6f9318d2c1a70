package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.eval.Assertion;
import carrier.eval.Node;
import carrier.eval.Sequence;
import carrier.eval.Step;
import carrier.program.TestBlock;
import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Operator;
import carrier.syntax.Statement;
import carrier.types.Scalar;
import carrier.types.Special;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks {@code assert}. Each side of an {@code &&} is one of its own, and a comparison keeps its sides to show them. */
final class Assertions {
    private final Context context;
    private final Expressions expressions;

    Assertions(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Step statement(Statement.Assert statement) {
        if (!context.procedure.isTestCode()) {
            context.error(
                    "test-only",
                    statement.span(),
                    "`assert` belongs in a `test`, or in the folder `" + TestBlock.FOLDER + "`",
                    "in a service, write `require(condition, message)`");
        }
        return assertion(statement.condition());
    }

    private Step assertion(Expression condition) {
        if (condition instanceof Expression.Group group) {
            return assertion(group.inner());
        }
        if (condition instanceof Expression.Binary both && both.operator() == Operator.AND) {
            return Sequence.of(List.of(assertion(both.left()), assertion(both.right())));
        }
        List<Expression> parts = shown(condition);
        Map<Span, Assertion.Witness> witnesses = new HashMap<>();
        context.observer = (part, typed) -> parts.contains(part) ? witnessed(part, typed, witnesses) : typed;
        Node test = expressions.condition(condition);
        context.observer = null;
        context.assume(condition, true);
        return new Assertion(
                test,
                parts.stream()
                        .map(part -> witnesses.get(part.span()))
                        .filter(Objects::nonNull)
                        .toList(),
                condition.span());
    }

    /** The values that explain a condition: the sides of a comparison, or the arguments of a call. */
    private static List<Expression> shown(Expression condition) {
        if (condition instanceof Expression.Not not) {
            return shown(not.operand());
        }
        if (condition instanceof Expression.Group group) {
            return shown(group.inner());
        }
        if (condition instanceof Expression.Binary binary) {
            boolean evaluatesBoth = binary.operator().compareTo(Operator.EQUAL) >= 0;
            return evaluatesBoth ? List.of(binary.left(), binary.right()) : List.of();
        }
        return condition instanceof Expression.Call call
                // A built-in may need to see that an argument is a literal.
                ? call.arguments().stream()
                        .map(Argument::value)
                        .filter(Assertions::isComputed)
                        .toList()
                : List.of();
    }

    private static boolean isComputed(Expression value) {
        return value instanceof Expression.Reference
                || value instanceof Expression.Access
                || value instanceof Expression.Index
                || value instanceof Expression.Call;
    }

    private Typed witnessed(Expression part, Typed typed, Map<Span, Assertion.Witness> witnesses) {
        if (typed.isUnknown() || typed.type() == Special.VOID) {
            return typed;
        }
        Name hidden = new Name("(" + context.scope.slotCount() + ")", part.span());
        int slot = context.scope.declare(hidden, Local.Kind.BINDING, Scalar.JSON).slot;
        Assertion.Witness witness = new Assertion.Witness(typed.node(), typed.type(), slot, part.span());
        witnesses.put(part.span(), witness);
        return new Typed(witness, typed.type(), typed.truncation());
    }
}
