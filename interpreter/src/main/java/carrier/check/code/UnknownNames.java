package carrier.check.code;

import carrier.check.names.Habits;
import carrier.diagnostic.Suggestions;
import carrier.program.Protocol;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.types.EnumType;
import carrier.types.RecordType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reports a name that stands for no value, and guesses what was meant. */
final class UnknownNames {
    private static final Map<String, String> ROUTE_INPUTS = Map.of(
            "params", "put a parameter in the route's path, as in `\"/items/{id}\"`",
            "query", "declare it in the route, as in `query { page: Int = 1 }`",
            "headers", "declare it in the route, as in `headers { x_api_key: String? }`",
            "input", "declare it in the route, as in `input: { name: String }`");

    private final Context context;
    private final Expressions expressions;

    UnknownNames(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    /** Reports a name that is no value here. */
    Typed notAValue(Expression.Reference reference, @Nullable EnumType expected) {
        String name = reference.name();
        Declaration declaration = context.globals.symbols().use(name);
        if (declaration instanceof Declaration.Broken) {
            return Typed.UNKNOWN;
        }
        if (expected != null && declaration == null) {
            List<String> candidates = new ArrayList<>(expected.variantNames());
            candidates.addAll(context.scope.visibleNames());
            String guess = Suggestions.didYouMean(name, candidates);
            return context.error(
                    "unknown-name",
                    reference.span(),
                    "`" + name + "` is neither a local nor a variant of `" + expected + "`",
                    guess != null ? guess : "its variants are " + Suggestions.list(expected.variantNames()));
        }
        if (declaration instanceof Declaration.Middleware) {
            return context.error(
                    "not-a-value",
                    reference.span(),
                    "the middleware `" + name + "` gives no value here",
                    context.procedure.kind() == Procedure.Kind.MIDDLEWARE
                            ? "one middleware does not see another's result; put what both need in an `action`"
                            : "to bind its result, give it one with `-> Type`, and write `use " + name
                                    + "` after `public` or `protect`");
        }
        if (declaration instanceof Declaration.Function) {
            return context.error(
                    "not-a-value",
                    reference.span(),
                    "`" + name + "` is a function, not a value",
                    "call it, as in `" + name + "(…)`; to pass it on, write `x => " + name + "(x)`");
        }
        if (declaration != null || context.globals.namespaces().names().contains(name)) {
            return context.error(
                    "not-a-value",
                    reference.span(),
                    "`" + name + "` is not a value",
                    declaration instanceof Declaration.NamedType
                            ? "make one with `" + name + " { … }`"
                            : declaration instanceof Declaration.Distinct
                                    ? "make one with `" + name + "(…)`"
                                    : "name something in it, after a dot");
        }
        return unknownName(reference);
    }

    /** Reports a name that stands for nothing. */
    Typed unknownName(Expression.Reference reference) {
        String name = reference.name();

        return context.error("unknown-name", reference.span(), "nothing is named `" + name + "` here", helpFor(name));
    }

    private String helpFor(String name) {
        if (context.procedure.kind() == Procedure.Kind.MIDDLEWARE
                && ROUTE_INPUTS.containsKey(name)
                && !name.equals("headers")) {
            return "a middleware runs before the input is read; it sees its own `headers`, and `request`";
        }
        if (context.procedure.kind().isHandler() && ROUTE_INPUTS.containsKey(name)) {
            return ROUTE_INPUTS.get(name);
        }
        String ofProtocol = protocolHelp(name);
        if (ofProtocol != null) {
            return ofProtocol;
        }
        String enumName = expressions.names().enumWith(name);
        if (enumName != null) {
            return "nothing here tells which enum is meant: write `" + enumName + "." + name + "`";
        }
        for (String owner : context.scope.visibleNames()) {
            if (Objects.requireNonNull(context.scope.find(owner)).type instanceof RecordType record
                    && record.field(name) != null) {
                return "did you mean `" + owner + "." + name + "`?";
            }
        }
        List<String> candidates = new ArrayList<>(context.scope.visibleNames());
        candidates.addAll(context.globals.namespaces().names());
        candidates.addAll(context.globals.symbols().names(Declaration.class));
        String habit = Habits.value(name);
        return Objects.requireNonNullElse(
                habit != null ? habit : Suggestions.didYouMean(name, candidates),
                "declare it with `let " + name + " = …`");
    }

    private @Nullable String protocolHelp(String name) {
        if (!context.procedure.kind().hasSelf()) {
            return name.equals("self")
                    ? "only a protocol's code has `self`; pass the instance, or its id, as an argument"
                    : null;
        }
        if (name.equals("Party") && context.procedure.kind() == Procedure.Kind.BINDING) {
            return "a party that the creator gives is a bare name, with no type";
        }
        return context.instance()
                                        .fields()
                                        .get(Protocol.Generated.PARTIES.index())
                                        .type()
                                instanceof RecordType parties
                        && parties.field(name) != null
                ? "did you mean `self.parties." + name + "`?"
                : null;
    }
}
