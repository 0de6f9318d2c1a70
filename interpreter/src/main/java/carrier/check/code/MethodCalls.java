package carrier.check.code;

import carrier.check.names.Habits;
import carrier.library.Builtin;
import carrier.syntax.Expression;
import carrier.types.ArrayType;
import carrier.types.MapType;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses {@code value.name()}, since values have no methods, and finds the call that was meant. */
final class MethodCalls {
    private final Context context;
    private final Expressions expressions;

    MethodCalls(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    void refuse(Expression.Access access) {
        Typed target = expressions.value(access.target(), null);
        if (target.isUnknown()) {
            return;
        }
        String help = callForm(target.type().required(), access);
        if (access.target() instanceof Expression.Reference local
                && has(local.name(), access.field().text())) {
            help = "the local `" + local.name() + "` hides the namespace of that name, so rename it";
        }
        context.error(
                "no-methods",
                access.field().span(),
                "`" + target.type() + "` has no method `" + access.field().text() + "`",
                help != null ? help : "values have no methods: a function takes the value as its first argument");
    }

    /** The help for {@code value.name}, where the namespace of the value's type has such a function. */
    @Nullable
    String callForm(Type type, Expression.Access access) {
        if (context.globals
                .protocols()
                .getOrDefault(type.toString(), Map.of())
                .containsKey(access.field().text())) {
            return "a permission takes the instance's id: `" + type + "."
                    + access.field().text() + "(" + access.target().span().text() + ".id)`";
        }
        String namespace = type instanceof ArrayType
                ? "array"
                : type instanceof MapType
                        ? "map"
                        : type == Scalar.INT || type == Scalar.FLOAT
                                ? "math"
                                : type.toString().toLowerCase(Locale.ROOT);
        String function = Habits.function(access.field().text());
        Map<String, Builtin> functions = context.globals.namespaces().ofLibrary(namespace);
        Builtin builtin = functions == null ? null : functions.get(function);
        if (builtin == null) {
            return null;
        }
        String subject =
                context.narrowing.path(access.target()) != null || access.target() instanceof Expression.Reference
                        ? access.target().span().text()
                        : "value";
        return "in Carrier this is `" + namespace + "." + function + "(" + subject
                + (builtin.parameters().size() > 1 ? ", …)`" : ")`");
    }

    boolean has(String namespace, String function) {
        Map<String, Builtin> functions = context.globals.namespaces().ofLibrary(namespace);
        return functions != null && functions.containsKey(function);
    }
}
