package carrier.check.code;

import carrier.eval.Constant;
import carrier.eval.Node;
import carrier.eval.Not;
import carrier.syntax.Expression;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks expressions, handing each kind to its own checker. A hint is the type that the place would like: it gives
 * literals, variants and open results their type, but only {@link #check} insists on it.
 */
final class Expressions {
    private final Context context;
    private final Coercion coercion;
    private final Names names;
    private final Scalars scalars;
    private final Operators operators;
    private final Alternatives alternatives;
    private final RecordLiterals records;
    private final Branches branches;
    private final CalleeLookup callees;
    private final Calls calls;

    Expressions(Context context) {
        this.context = context;
        this.coercion = new Coercion(context);
        this.names = new Names(context, this);
        this.scalars = new Scalars(context, this);
        this.operators = new Operators(context, this);
        this.alternatives = new Alternatives(context, this);
        this.records = new RecordLiterals(context, this);
        this.branches = new Branches(context, this);
        this.callees = new CalleeLookup(context, this);
        this.calls = new Calls(context, this);
    }

    Constructors constructors() {
        return new Constructors(context, this);
    }

    Parts parts() {
        return new Parts(context, this);
    }

    Names names() {
        return names;
    }

    Alternatives alternatives() {
        return alternatives;
    }

    Branches branches() {
        return branches;
    }

    CalleeLookup callees() {
        return callees;
    }

    Calls calls() {
        return calls;
    }

    /** The expression as a value of the expected type. */
    Node check(Expression expression, Type expected) {
        return coerce(expression, infer(expression, expected), expected);
    }

    Node coerce(Expression expression, Typed typed, Type expected) {
        return coercion.coerce(expression, typed, expected);
    }

    Node condition(Expression expression) {
        return check(expression, Scalar.BOOL);
    }

    /** Reports a value that may be null where one is needed, and goes on as if it could not be. */
    Typed present(Expression expression, Typed typed) {
        return typed.type().isOptional()
                ? new Typed(
                        coerce(expression, typed, typed.type().required()),
                        typed.type().required())
                : typed;
    }

    /** An expression that must give a value. */
    Typed value(Expression expression, @Nullable Type hint) {
        Typed typed = infer(expression, hint);
        if (context.observer != null) {
            typed = context.observer.apply(expression, typed);
        }
        return typed.type() != Special.VOID
                ? typed
                : context.error(
                        "no-value", expression.span(), "this gives no value", "call it as a statement of its own");
    }

    /** Finds the errors inside an expression whose place has an error already. */
    void skip(Expression expression) {
        infer(expression, Special.UNKNOWN);
    }

    Typed infer(Expression expression, @Nullable Type hint) {
        if (expression instanceof Expression.Reference reference) {
            return names.reference(reference, hint);
        } else if (expression instanceof Expression.Access access) {
            return parts().access(access);
        } else if (expression instanceof Expression.Call written) {
            Expression.Call call = SelfStatements.spelledOut(written, context);
            return calls.call(call, callees.resolve(call, hint), hint);
        } else if (expression instanceof Expression.Text text) {
            return new Typed(new Constant(text.value()), Scalar.STRING);
        } else if (expression instanceof Expression.Numeral numeral) {
            return scalars.number(numeral, numeral, hint);
        } else if (expression instanceof Expression.Binary binary) {
            return operators.binary(binary, hint);
        } else if (expression instanceof Expression.RecordLiteral literal) {
            return records.literal(literal, hint);
        } else if (expression instanceof Expression.ArrayLiteral literal) {
            return alternatives.array(literal, hint);
        } else if (expression instanceof Expression.Interpolation interpolation) {
            return scalars.interpolation(interpolation);
        } else if (expression instanceof Expression.Bool bool) {
            return new Typed(new Constant(bool.value()), Scalar.BOOL);
        } else if (expression instanceof Expression.Null) {
            return new Typed(Constant.NULL, Special.NULL);
        } else if (expression instanceof Expression.Group group) {
            return infer(group.inner(), hint);
        } else if (expression instanceof Expression.Index index) {
            return parts().index(index);
        } else if (expression instanceof Expression.Not not) {
            return new Typed(new Not(condition(not.operand())), Scalar.BOOL);
        } else if (expression instanceof Expression.Negation negation) {
            return negation.operand() instanceof Expression.Numeral numeral
                    ? scalars.number(negation, numeral, hint)
                    : operators.negation(negation, hint);
        } else if (expression instanceof Expression.If choice) {
            return choice(branches.conditions(choice.branches(), choice.otherwise()), hint);
        } else if (expression instanceof Expression.Match match) {
            return choice(branches.patterns(match.subject(), match.arms()), hint);
        } else if (expression instanceof Expression.Slot slot) {
            return new Slots(context, names).slot(slot, hint);
        } else if (expression instanceof Expression.Lambda && hint != Special.UNKNOWN) {
            return context.error(
                    "misplaced",
                    expression.span(),
                    "`=>` is not expected here",
                    "only built-ins such as `array.map` take one; for a function of your own, declare a `fn`");
        }
        context.lostCode |= expression instanceof Expression.Broken;
        return Typed.UNKNOWN;
    }

    private Typed choice(Branches.Fork<Expression> fork, @Nullable Type hint) {
        List<Expression> bodies = fork.paths().stream().map(Branches.Path::body).toList();
        List<Facts> ends = new ArrayList<>();
        Alternatives.Joined joined = alternatives.join(
                bodies,
                hint,
                arm -> context.scope.with(
                        fork.paths().get(arm).locals(), () -> alternatives.followsHint(bodies.get(arm))),
                (arm, armHint) -> {
                    context.facts = fork.paths().get(arm).facts();
                    Typed typed =
                            context.scope.with(fork.paths().get(arm).locals(), () -> value(bodies.get(arm), armHint));
                    ends.add(context.facts);
                    return typed;
                });
        if (ends.isEmpty()) {
            return Typed.UNKNOWN;
        }
        context.facts = Facts.merge(ends);
        return new Typed(fork.selector().expression(joined.nodes()), joined.type());
    }
}
