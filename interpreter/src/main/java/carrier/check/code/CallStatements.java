package carrier.check.code;

import carrier.check.names.ArgumentMatch;
import carrier.eval.ArgumentList;
import carrier.eval.BuiltinCall;
import carrier.eval.Discard;
import carrier.eval.Emit;
import carrier.eval.Node;
import carrier.eval.Push;
import carrier.eval.Selector;
import carrier.eval.Sequence;
import carrier.eval.Step;
import carrier.library.Effect;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Operator;
import carrier.syntax.Statement;
import carrier.types.ArrayType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.value.ProblemCode;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks {@code emit}, an expression that stands as a statement, and the two calls that mean more there: {@code require} and {@code array.push}. */
final class CallStatements {
    private final Context context;
    private final Expressions expressions;

    CallStatements(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Step statement(Expression expression) {
        if (!(expression instanceof Expression.Call written)) {
            return notACall(expression);
        }
        Expression.Call call = SelfStatements.spelledOut(written, context);
        if (call.callee() instanceof Expression.Reference name
                && name.name().equals("require")
                && !expressions.callees().isHidden("require")) {
            context.scope.noteLookup(name);
            return require(call);
        }
        Callee callee = expressions.callees().resolve(call, null);
        if (callee != null && callee.name().equals("array.push") && pushesToLocal(call)) {
            return push(call, callee);
        }
        int errorsBefore = context.globals.diagnostics().errorCount();
        Typed typed = expressions.calls().call(call, callee, Special.VOID);
        // What could not be checked may have been a way out, such as a misspelt `fail`.
        context.lostCode |= typed.isUnknown();
        boolean clean = context.globals.diagnostics().errorCount() == errorsBefore;
        if (clean && callee != null && callee.isPure() && !(typed.type() instanceof Special)) {
            dropped(
                    call,
                    "the result of `" + callee.name() + "` is dropped, and it changes nothing",
                    "values cannot be changed: keep the result with `let`, or `return` it");
        }
        return new Discard(typed.node());
    }

    Step emit(Statement.Emit emit) {
        if (context.procedure.kind().isPure()) {
            context.error(
                    "impure",
                    emit.span(),
                    "a `fn` cannot emit an event",
                    "declare `" + context.procedure.name() + "` as an `action`");
        }
        Name name = emit.value() instanceof Expression.RecordLiteral literal ? literal.type() : null;
        if (emit.value() instanceof Expression.Reference word) {
            context.globals.lookups().declaration(new Name(word.name(), word.span()), Declaration.Event.class);
        }
        if (name == null) {
            context.error(
                    "bad-emit",
                    emit.value().span(),
                    "`emit` takes an event's name and its fields",
                    "write `emit Name { field: value }`, or `emit Name { ...value }`");
        }
        RecordType event = name == null ? null : Targets.event(name, context.globals);
        if (event == null) {
            context.lostCode = true;
            return Sequence.NOTHING;
        }
        Node value = expressions.check(emit.value(), event);
        context.noteUse(new Use.Primitive("events", false, "emit", Effect.WRITE), emit.span(), Map.of());
        return new Emit(event, value, emit.span());
    }

    private Step notACall(Expression expression) {
        context.lostCode = true;
        if (!expressions.infer(expression, context.procedure.result()).isUnknown()) {
            Operator operator = expression instanceof Expression.Binary binary ? binary.operator() : null;
            String help = operator == Operator.EQUAL
                    ? "to assign, write `=`"
                    : operator == Operator.OR_ELSE
                            ? "keep it with `let`, or write `guard value != null else …`"
                            : "keep it with `let`, or `return` it";
            dropped(expression, "this value is dropped", help);
        }
        return Sequence.NOTHING;
    }

    private void dropped(Expression expression, String message, String help) {
        context.error("dropped-value", expression.span(), message, help);
        context.lostCode = true;
    }

    /** The message is computed only when the condition fails, so it may rely on that. */
    private Step require(Expression.Call call) {
        List<String> parameters = List.of("condition", "message");
        ArgumentMatch arguments =
                new ArgumentMatch("require", parameters, call.arguments(), context.globals.diagnostics());
        arguments.require(parameters, call.span());
        Expression condition = arguments.get("condition");
        Expression message = arguments.get("message");
        if (condition == null) {
            return Sequence.NOTHING;
        }
        Node test = expressions.condition(condition);
        Node text = message == null
                ? Typed.UNKNOWN.node()
                : context.perhaps(
                        context.narrowing.present(condition, false), () -> expressions.check(message, Scalar.STRING));
        context.assume(condition, true);
        context.procedure.noteStatus(ProblemCode.REQUIREMENT_FAILED.status());
        Node failure = new BuiltinCall(
                values -> {
                    throw ProblemCode.REQUIREMENT_FAILED.failure(values.string(0));
                },
                new ArgumentList(List.of(new ArgumentList.Item(0, text))),
                call.span());
        return Selector.firstTrue(List.of(test)).statement(List.of(Sequence.NOTHING, new Discard(failure)));
    }

    private boolean pushesToLocal(Expression.Call call) {
        return !call.arguments().isEmpty()
                && call.arguments().get(0).value() instanceof Expression.Reference name
                && context.scope.find(name.name()) != null;
    }

    private Step push(Expression.Call call, Callee callee) {
        Expression.Reference name =
                (Expression.Reference) call.arguments().get(0).value();
        Local local = Objects.requireNonNull(context.scope.find(name.name()));
        if (!(expressions.names().typeOf(name, local) instanceof ArrayType array)
                || call.arguments().size() != 2) {
            return new Discard(expressions.calls().call(call, callee, null).node());
        }
        new ArgumentMatch(callee.name(), callee.parameterNames(), call.arguments(), context.globals.diagnostics());
        Expression item = call.arguments().get(1).value();
        Node value = context.scope.tracing(
                local.origins,
                () -> array.element() == Special.NEVER ? first(local, item) : expressions.check(item, array.element()));
        return new Push(local.slot, value, call.span());
    }

    /** The first item pushed to a bare {@code []} gives it its type, unless code was checked against the empty one. */
    private Node first(Local local, Expression item) {
        Typed typed = expressions.value(item, null);
        if (local.read && !typed.isUnknown()) {
            String name = local.name.text();
            context.error(
                    "needs-type",
                    local.name.span(),
                    "`[]` does not tell what `" + name + "` holds",
                    "write its type, as in `let " + name + ": " + typed.type() + "[] = []`");
        }
        Type type = typed.type();
        local.type = typed.isUnknown() ? type : type.array();
        return typed.node();
    }
}
