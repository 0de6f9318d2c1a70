package carrier.check.code;

import carrier.eval.Lambda;
import carrier.eval.Node;
import carrier.eval.Storage;
import carrier.syntax.Expression;
import carrier.types.FunctionType;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.function.BiFunction;

/** Checks the argument of a parameter that takes {@code x => expression}. */
final class LambdaArgument {
    private final Context context;
    private final Inference inference;
    private final Expression argument;
    private final FunctionType function;
    private int firstSlot;
    private List<Storage> storage = List.of();

    LambdaArgument(Context context, Inference inference, Expression argument, FunctionType function) {
        this.context = context;
        this.inference = inference;
        this.argument = argument;
        this.function = function;
    }

    /**
     * Gives its body. An accumulator that the body widens has it checked once more.
     *
     * @param learn infers an expression for a type, and learns the call's variables from it
     */
    Typed infer(BiFunction<Expression, Type, Typed> learn) {
        if (!(argument instanceof Expression.Lambda lambda)
                || lambda.parameters().size() != function.parameters().size()) {
            return refuse();
        }
        inference.preferHintFor(function.result());
        Type widened = context.accumulators.get(lambda.span());
        if (widened != null) {
            inference.learn(function.result(), widened);
        }
        List<Type> assumed = parameterTypes();
        Typed body = body(lambda, learn);
        if (parameterTypes().equals(assumed) || body.isUnknown()) {
            return body;
        }
        inference.settle();
        context.accumulators.put(lambda.span(), inference.resolve(function.result()));
        return body(lambda, learn);
    }

    /** The lambda, once the call's variables are known. One that was refused has no parameters, and never runs. */
    Node node(Expressions expressions, Typed body) {
        return argument instanceof Expression.Lambda lambda && !storage.isEmpty()
                ? new Lambda(
                        firstSlot,
                        storage,
                        expressions.coerce(lambda.body(), body, inference.resolve(function.result())))
                : body.node();
    }

    private List<Type> parameterTypes() {
        return function.parameters().stream().map(inference::resolve).toList();
    }

    private Typed body(Expression.Lambda lambda, BiFunction<Expression, Type, Typed> learn) {
        List<Type> types = parameterTypes();
        return context.repeatedly(() -> {
            firstSlot = context.scope.slotCount();
            storage = types.stream().map(Storage::of).toList();
            for (int i = 0; i < types.size(); i++) {
                context.scope.declare(lambda.parameters().get(i), Local.Kind.BINDING, types.get(i));
            }
            return learn.apply(lambda.body(), function.result());
        });
    }

    private Typed refuse() {
        inference.learn(function.result(), Special.UNKNOWN);
        String form = function.parameters().size() == 1 ? "item => …" : "(total, item) => …";
        String help = argument instanceof Expression.Reference name
                ? "to pass a function on, write `item => " + name.name() + "(item)`"
                : "write `" + form + "`";
        return argument instanceof Expression.Broken
                ? Typed.UNKNOWN
                : context.error("type-mismatch", argument.span(), "expected a function such as `" + form + "`", help);
    }
}
