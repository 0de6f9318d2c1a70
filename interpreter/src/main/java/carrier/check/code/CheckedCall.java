package carrier.check.code;

import carrier.check.typing.TypeParts;
import carrier.diagnostic.Span;
import carrier.eval.ArgumentList;
import carrier.eval.Computed;
import carrier.eval.Constant;
import carrier.eval.Node;
import carrier.library.CallSite;
import carrier.library.Parameter;
import carrier.program.Obligation;
import carrier.program.View;
import carrier.syntax.Expression;
import carrier.types.ArrayType;
import carrier.types.DefaultValue;
import carrier.types.FunctionType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The arguments of one call, checked against its parameters. */
final class CheckedCall implements CallSite {
    private final Context context;
    private final Expressions expressions;
    private final List<Parameter> parameters;
    private final Map<Integer, Expression> given;
    private final Span span;
    private final Inference inference;
    private final List<Type> types = new ArrayList<>();
    private final Map<Integer, Typed> inferred = new HashMap<>();
    private final Map<Integer, Node> nodes = new HashMap<>();
    private final Map<String, Set<String>> origins = new HashMap<>();
    private final Map<Integer, LambdaArgument> lambdas = new HashMap<>();
    private final Type result;
    private final boolean resultUsed;
    private final String owner;
    private @Nullable View view;
    private boolean viewFailed;

    CheckedCall(
            Context context,
            Expressions expressions,
            Callee callee,
            Map<Integer, Expression> given,
            Span span,
            @Nullable Type hint) {
        this.context = context;
        this.expressions = expressions;
        this.parameters = callee.parameters();
        this.given = given;
        this.owner = callee instanceof Callee.Provided provided ? provided.owner() : "";
        this.span = span;
        this.resultUsed = hint != Special.VOID;
        this.inference = new Inference(context.globals.conversions(), callee.result(), hint);
        for (int i = 0; i < parameters.size(); i++) {
            types.add(declaredType(i));
        }
        given.keySet().stream().sorted(Comparator.comparingInt(this::turn)).forEach(this::infer);
        for (int i = 0; i < parameters.size(); i++) {
            if (!given.containsKey(i) && parameters.get(i).defaultValue() == null) {
                inference.learn(types.get(i), Special.UNKNOWN);
            }
        }
        inferred.keySet().forEach(this::convert);
        Type plain = inference.resolve(callee.result());
        this.result = viewFailed ? Special.UNKNOWN : view == null ? plain : view.within(plain);
    }

    private Type declaredType(int index) {
        Parameter parameter = parameters.get(index);
        Expression argument = given.get(index);
        return parameter.shape() == null || argument == null
                ? parameter.type()
                : parameter.shape().of(argument, context.globals.diagnostics());
    }

    /** Arguments that name a type come first, then those that speak for themselves, then those that follow a hint, then lambdas. */
    private int turn(int index) {
        if (types.get(index) instanceof FunctionType) {
            return 2;
        }
        if (parameters.get(index).kind() != Parameter.Kind.VALUE) {
            return -1;
        }
        return TypeParts.isOpen(types.get(index)) && expressions.alternatives().followsHint(argument(index)) ? 1 : 0;
    }

    private Expression argument(int index) {
        return Objects.requireNonNull(given.get(index));
    }

    private void infer(int index) {
        Expression argument = argument(index);
        SpecialArguments special = new SpecialArguments(context, expressions);
        switch (parameters.get(index).kind()) {
            case TYPE_NAME -> fix(index, context.globals.types().spelled(argument));
            case JOB_NAME -> fix(index, special.payloadOf(argument));
            case EVENT_NAME -> {
                fix(index, special.event(argument));
                nodes.put(index, special.text(argument));
            }
            case CLIENT_NAME -> fix(index, special.client(argument));
            case VIEW_NAME -> {
                view = context.globals.views().of(owner, context.globals.types().spelled(argument), argument.span());
                viewFailed = view == null;
                nodes.put(index, Constant.NULL);
            }
            case TEMPLATE -> inferred.put(index, special.holes(argument));
            case VALUE, REST -> {
                Set<String> from = new HashSet<>();
                origins.put(parameters.get(index).name(), from);
                inferred.put(index, context.scope.tracing(from, () -> value(index)));
            }
        }
    }

    /** An argument that names a type decides its variable, and is passed as the name. */
    private void fix(int index, Type named) {
        inference.learn(types.get(index), named);
        inference.settle();
        nodes.put(index, argument(index) instanceof Expression.Text name ? new Constant(name.value()) : Constant.NULL);
    }

    private Typed value(int index) {
        if (!(types.get(index) instanceof FunctionType function)) {
            return learn(argument(index), types.get(index));
        }
        LambdaArgument lambda = new LambdaArgument(context, inference, argument(index), function);
        lambdas.put(index, lambda);
        return lambda.infer(this::learn);
    }

    private Typed learn(Expression argument, Type parameter) {
        Type hint = inference.hint(parameter);
        Typed typed = expressions.value(argument, hint);
        if (typed.truncation() != null && hint.required().isNumber()) {
            // Once the call has given an `Int`, its place can no longer see that a fraction was dropped.
            typed = new Typed(expressions.coerce(argument, typed, hint.required()), hint.required());
        }
        String needed = inference.learn(parameter, typed.type());
        if (needed == null) {
            return typed;
        }
        if (typed.type().isOptional() && inference.learn(parameter, typed.type().required()) == null) {
            return expressions.present(argument, typed);
        }
        inference.learn(parameter, Special.UNKNOWN);
        return context.error(
                "type-mismatch",
                argument.span(),
                "expected " + needed + ", found `" + typed.type() + "`",
                misfitHelp(typed.type(), hint));
    }

    private static String misfitHelp(Type found, Type wanted) {
        if (found instanceof RecordType && wanted instanceof MapType) {
            return "`{ … }` is a map only where its type is written, as in `let totals: Map<Int> = …`";
        }
        if (found == Scalar.JSON) {
            String example = wanted instanceof ArrayType ? "Json[]" : wanted instanceof MapType ? "Map<Json>" : "Int";
            return "say what it holds first, as in `let known: " + example + " = json.to(value)`";
        }
        return "`carrier guide` gives the types of each built-in";
    }

    private void convert(int index) {
        Typed typed = Objects.requireNonNull(inferred.get(index));
        LambdaArgument lambda = lambdas.get(index);
        nodes.put(
                index,
                lambda != null
                        ? lambda.node(expressions, typed)
                        : expressions.coerce(argument(index), typed, type(index)));
    }

    ArgumentList arguments() {
        return new ArgumentList(items());
    }

    /** The arguments as written, then the defaults. */
    List<ArgumentList.Item> items() {
        List<ArgumentList.Item> items = new ArrayList<>();
        given.keySet()
                .forEach(index -> items.add(new ArgumentList.Item(index, Objects.requireNonNull(nodes.get(index)))));
        for (int i = 0; i < parameters.size(); i++) {
            DefaultValue value = parameters.get(i).defaultValue();
            if (!given.containsKey(i) && value != null) {
                items.add(new ArgumentList.Item(i, new Computed(value::get)));
            }
        }
        return items;
    }

    Map<String, Set<String>> origins() {
        return origins;
    }

    boolean hasUnknownArgument() {
        return inferred.values().stream().anyMatch(Typed::isUnknown);
    }

    @Override
    public Span span() {
        return span;
    }

    @Override
    public int size() {
        return parameters.size();
    }

    @Override
    public @Nullable Expression written(int parameter) {
        return given.get(parameter);
    }

    @Override
    public void oblige(Obligation obligation) {
        context.globals.findings().obligations.put(span, obligation);
    }

    @Override
    public void answers(int status) {
        context.procedure.noteStatus(status);
    }

    @Override
    public Type type(int parameter) {
        return inference.resolve(types.get(parameter));
    }

    @Override
    public Type result() {
        return result;
    }

    @Override
    public @Nullable View view() {
        return view;
    }

    @Override
    public boolean isResultUsed() {
        return resultUsed;
    }

    @Override
    public boolean isGiven(int parameter) {
        return given.containsKey(parameter);
    }

    @Override
    public @Nullable Object constant(int parameter) {
        if (isGiven(parameter)) {
            return nodes.get(parameter) instanceof Constant constant ? constant.value() : null;
        }
        DefaultValue value = parameters.get(parameter).defaultValue();
        return value == null ? null : value.get();
    }

    @Override
    public void error(int parameter, String code, String message, @Nullable String help) {
        context.error(code, isGiven(parameter) ? argument(parameter).span() : span, message, help);
    }
}
