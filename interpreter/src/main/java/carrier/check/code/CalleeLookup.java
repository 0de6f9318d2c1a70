package carrier.check.code;

import carrier.check.names.Habits;
import carrier.diagnostic.Suggestions;
import carrier.library.Builtin;
import carrier.library.CoreFunctions;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds what a call calls. It gives {@code null} when there is nothing, which has then been reported. */
final class CalleeLookup {
    private static final Map<String, Builtin> CORE =
            Map.of("fail", CoreFunctions.FAIL, "env", CoreFunctions.ENV, "env_int", CoreFunctions.ENV_INT);

    private final Context context;
    private final Expressions expressions;

    CalleeLookup(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    /** Whether the program has a name of its own that hides this built-in one. */
    boolean isHidden(String name) {
        return context.scope.find(name) != null || context.globals.symbols().find(name) != null;
    }

    /** Whether a call of this name can only be that of a variant. */
    boolean mayBeVariant(String name) {
        return !isHidden(name) && !CORE.containsKey(name) && expressions.names().enumWith(name) != null;
    }

    @Nullable
    Callee resolve(Expression.Call call, @Nullable Type hint) {
        if (call.callee() instanceof Expression.Reference name) {
            context.scope.noteLookup(name);
            return hinted(name, hint);
        }
        if (!(call.callee() instanceof Expression.Access access)) {
            if (!expressions.infer(call.callee(), null).isUnknown()) {
                context.error(
                        "not-callable",
                        call.callee().span(),
                        "this is not a function",
                        "if `(` is meant to begin something new, put it on a line of its own");
            }
            return null;
        }
        if (expressions.names().owner(access.target()) instanceof Expression.Reference owner
                && context.scope.find(owner.name()) == null) {
            return member(owner, access.field());
        }
        new MethodCalls(context, expressions).refuse(access);
        return null;
    }

    /** A variant of the enum that the place expects, else a function. */
    private @Nullable Callee hinted(Expression.Reference reference, @Nullable Type hint) {
        String name = reference.name();
        EnumType expected = Constructors.variantsOf(hint);
        boolean taken = CORE.containsKey(name) || context.globals.symbols().find(name) != null;
        if (hint == Special.UNKNOWN && mayBeVariant(name)) {
            return null;
        }
        if (hint == null || expected == null) {
            return function(reference);
        }
        boolean carries = hint.required() instanceof UnionType union
                && expected.variant(name) != null
                && !union.fields(Objects.requireNonNull(expected.variant(name))).isEmpty();
        if (carries && context.globals.symbols().find(name) instanceof Declaration.Function) {
            context.error(
                    "ambiguous-name",
                    reference.span(),
                    "`" + name + "` is both a function and a variant of `" + expected + "`",
                    "rename the function, or write `" + expected + "." + name + "(…)` for the variant");
            return null;
        }
        boolean meant = expected.variant(name) != null || Suggestions.didYouMean(name, expected.variantNames()) != null;
        return carries || (meant && !taken)
                ? expressions.constructors().called(hint.required(), name, reference.span())
                : function(reference);
    }

    private @Nullable Callee function(Expression.Reference reference) {
        String name = reference.name();
        Declaration declaration = context.globals.symbols().use(name);
        if (context.scope.find(name) != null) {
            String help = declaration != null || CORE.containsKey(name)
                    ? "it hides the function of that name, so rename it"
                    : "only a `fn`, an `action` or a built-in can be called";
            context.error("not-callable", reference.span(), "`" + name + "` is a local here, not a function", help);
        } else if (declaration instanceof Declaration.Function) {
            return new Callee.Own(
                    Objects.requireNonNull(context.globals.functions().get(name)));
        } else if (declaration instanceof Declaration.Distinct) {
            return context.globals.types().of(declaration) instanceof DistinctType type
                    ? Constructors.distinct(type)
                    : null;
        } else if (declaration == null && CORE.containsKey(name)) {
            return new Callee.Provided("", false, CORE.get(name));
        } else if (declaration == null && name.equals("require")) {
            context.error(
                    "no-value",
                    reference.span(),
                    "`require` gives no value",
                    "write it as a statement of its own; in an expression, use `fail(…)`");
        } else if (declaration == null) {
            context.error("unknown-name", reference.span(), "there is no function `" + name + "`", functionHelp(name));
        } else if (declaration instanceof Declaration.Middleware) {
            context.error(
                    "not-callable",
                    reference.span(),
                    "`" + name + "` is a middleware, not a function",
                    "write `use " + name + "` after `public` or `protect`");
        } else if (!(declaration instanceof Declaration.Broken)) {
            context.error(
                    "not-callable",
                    reference.span(),
                    "`" + name + "` is a type, not a function",
                    "a record is written `Name { field: value }`, and a variant `Name.variant`");
        }
        return null;
    }

    private String functionHelp(String name) {
        String owner = expressions.names().enumWith(name);
        if (owner != null) {
            return "nothing here tells which enum is meant: write `" + owner + "." + name + "(…)`";
        }
        if (context.globals.symbols().jobs().contains(name)) {
            return "a job is not called, but queued: `jobs.enqueue(\"" + name + "\", payload)`";
        }
        List<String> candidates = new ArrayList<>(context.globals.symbols().names(Declaration.Function.class));
        candidates.addAll(List.of("fail", "require", "env", "env_int"));
        String guess = Habits.value(name) != null ? Habits.value(name) : Suggestions.didYouMean(name, candidates);
        if (guess != null) {
            return guess;
        }
        return context.globals.namespaces().names().stream()
                .filter(namespace -> new MethodCalls(context, expressions).has(namespace, name))
                .map(namespace -> "did you mean `" + namespace + "." + name + "`?")
                .findFirst()
                .orElse("declare it with `fn " + name + "(…)` or `action " + name + "(…)`");
    }

    /** Tells an editor that {@code owner.name} is looked for. */
    void noteLookup(Expression.Reference owner, Name name) {
        context.scope.noteLookup(owner);
        if (context.globals.lookups().wants(name.span())) {
            Declaration declaration = context.globals.symbols().find(owner.name());
            Map<String, Builtin> functions = functionsOf(owner.name(), declaration);
            context.globals
                    .lookups()
                    .member(
                            name,
                            owner.name(),
                            functions == null ? List.of() : functions.values(),
                            declaration == null
                                    ? context.globals
                                            .namespaces()
                                            .valuesOf(owner.name())
                                            .values()
                                    : List.of());
        }
    }

    private @Nullable Callee member(Expression.Reference owner, Name name) {
        noteLookup(owner, name);
        Declaration declaration = context.globals.symbols().use(owner.name());
        if (declaration instanceof Declaration.Enumeration
                && context.globals.types().of(declaration) instanceof UnionType union) {
            return variant(union, name);
        }
        Map<String, Builtin> functions = functionsOf(owner.name(), declaration);
        if (functions == null) {
            if (declaration == null) {
                new UnknownNames(context, expressions).unknownName(owner);
            } else if (declaration instanceof Declaration.NamedType
                    || declaration instanceof Declaration.Distinct
                    || declaration instanceof Declaration.Middleware
                    || declaration instanceof Declaration.Event
                    || declaration instanceof Declaration.Function) {
                String help = context.globals.namespaces().names().contains(owner.name())
                        ? "it hides the namespace of that name, so rename it"
                        : "only a `model` has calls such as `get` and `create`";
                context.error("not-callable", owner.span(), "`" + owner.name() + "` has no functions", help);
            }
            return null;
        }
        Builtin builtin = functions.get(name.text());
        if (builtin != null) {
            return new Callee.Provided(owner.name(), declaration instanceof Declaration.Model, builtin);
        }
        if (declaration == null
                && context.globals.namespaces().valuesOf(owner.name()).containsKey(name.text())) {
            context.error(
                    "not-callable",
                    name.span(),
                    "`" + owner.name() + "." + name.text() + "` is a value, not a function",
                    "leave out the `()`");
        } else if (!context.globals.namespaces().isIncomplete(owner.name())) {
            String usual = Habits.function(name.text());
            String help = functions.containsKey(usual)
                    ? "did you mean `" + usual + "`?"
                    : Suggestions.help(
                            name.text(),
                            functions.isEmpty()
                                    ? context.globals
                                            .namespaces()
                                            .valuesOf(owner.name())
                                            .keySet()
                                    : functions.keySet(),
                            "it has");
            context.error(
                    "unknown-function",
                    name.span(),
                    "`" + owner.name() + "` has no function `" + name.text() + "`",
                    help);
        }
        return null;
    }

    private @Nullable Callee variant(UnionType union, Name name) {
        if (name.text().equals("variants") && union.tags().variant("variants") == null) {
            context.error(
                    "unknown-function",
                    name.span(),
                    "`" + union + "` has variants with fields, so its values cannot be listed",
                    "write out the ones that you need, in an array");
            return null;
        }
        return expressions.constructors().called(union, name.text(), name.span());
    }

    private @Nullable Map<String, Builtin> functionsOf(String owner, @Nullable Declaration declaration) {
        if (declaration instanceof Declaration.Enumeration
                && context.globals.types().of(declaration) instanceof EnumType type) {
            List<?> variants = type.variants();
            return Map.of(
                    "variants",
                    Builtin.pure("variants", "Its variants, as declared.")
                            .gives(type.array())
                            .runs(arguments -> variants));
        }
        if (declaration instanceof Declaration.Client) {
            return context.globals.namespaces().ofClient(owner);
        }
        if (declaration instanceof Declaration.Model) {
            return context.globals.namespaces().ofModel(owner);
        }
        return declaration == null ? context.globals.namespaces().ofLibrary(owner) : null;
    }
}
