package carrier.check.code;

import carrier.check.names.Habits;
import carrier.check.names.Planned;
import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.eval.EntryRead;
import carrier.eval.FieldRead;
import carrier.eval.ItemRead;
import carrier.eval.SelfCode;
import carrier.library.Builtin;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.ArrayType;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the reading of locals, variants, fields and items. */
final class Names {
    private static final Map<String, String> ROUTE_INPUTS = Map.of(
            "params", "put a parameter in the route's path, as in `\"/items/{id}\"`",
            "query", "declare it in the route, as in `query { page: Int = 1 }`",
            "headers", "declare it in the route, as in `headers { x_api_key: String? }`",
            "input", "declare it in the route, as in `input: { name: String }`");

    private final Context context;
    private final Expressions expressions;

    Names(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    Typed reference(Expression.Reference reference, @Nullable Type hint) {
        String name = reference.name();
        EnumType expected = Constructors.variantsOf(hint);
        Variant variant = expected == null ? null : expected.variant(name);
        Local local = context.scope.find(name);
        if (local != null) {
            context.scope.noteRead(local);
            return expected != null && variant != null
                    ? ambiguous(reference, expected)
                    : new Typed(
                            local.kind == Local.Kind.SELF ? SelfCode.read() : local.storage.reader(local.slot),
                            typeOf(reference, local));
        }
        if (hint != null && variant != null) {
            return expressions.constructors().bare(hint.required(), variant, reference.span());
        }
        // Where the expected type has an error, any name may be a variant of it.
        return hint == Special.UNKNOWN ? Typed.UNKNOWN : unknown(reference, expected);
    }

    Typed ambiguous(Expression.Reference reference, EnumType type) {
        String name = reference.name();
        return context.error(
                "ambiguous-name",
                reference.span(),
                "`" + name + "` is both a local and a variant of `" + type + "`",
                "rename the local, or write `" + type + "." + name + "` for the variant");
    }

    /** The type of a local at this point. */
    Type typeOf(Expression.Reference reference, Local local) {
        return narrowed(reference, local.type);
    }

    private Type narrowed(Expression expression, Type type) {
        String path = type.isOptional() ? context.narrowing.path(expression) : null;
        return path != null && context.facts.present().contains(path) ? type.required() : type;
    }

    private Typed unknown(Expression.Reference reference, @Nullable EnumType expected) {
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
        if (Planned.refuse(name, reference.span(), context.globals.diagnostics())) {
            return Typed.UNKNOWN;
        }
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
        String enumName = enumWith(name);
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

    /** The name of the first enum that has such a variant. */
    @Nullable
    String enumWith(String variant) {
        for (String owner : context.globals.symbols().names(Declaration.Enumeration.class)) {
            EnumType type = Constructors.variantsOf(enumNamed(owner));
            if (type != null && type.variant(variant) != null) {
                return owner;
            }
        }
        return null;
    }

    private @Nullable Type enumNamed(String name) {
        return context.globals.symbols().find(name) instanceof Declaration.Enumeration declaration
                ? context.globals.types().of(declaration)
                : null;
    }

    Typed access(Expression.Access access) {
        Name name = access.field();
        if (owner(access.target()) instanceof Expression.Reference owner && context.scope.find(owner.name()) == null) {
            return qualified(owner, access);
        }
        Typed target = expressions.value(access.target(), null);
        if (target.type().required() instanceof DistinctType && name.text().equals("value")) {
            Typed opened = access.safe() ? target : expressions.present(access.target(), target);
            return new Typed(opened.node(), opened.type().bare());
        }
        if (!(target.type().required() instanceof RecordType record)) {
            return target.isUnknown()
                    ? target
                    : context.error(
                            "unknown-field",
                            name.span(),
                            "`" + target.type() + "` has no fields",
                            noFieldsHelp(target.type().required(), access));
        }
        Field field = record.field(name.text());
        if (field == null) {
            return unknownField(record, name);
        }
        if (target.type().isOptional() && !access.safe()) {
            return context.error(
                    "may-be-null",
                    access.target().span(),
                    Coercion.subject(access.target()) + " may be null, so its fields cannot be read",
                    "write `?." + name.text() + "`, give a fallback with `??`, or " + howToTest(access.target()));
        }
        Type type = target.type().isOptional() ? field.readType().optional() : field.readType();
        return new Typed(new FieldRead(target.node(), record.indexOf(name.text())), narrowed(access, type));
    }

    /** What stands before a dot. {@code Iou.State} is one name. */
    Expression owner(Expression target) {
        if (target instanceof Expression.Access access
                && access.target() instanceof Expression.Reference protocol
                && context.scope.find(protocol.name()) == null) {
            String name = protocol.name() + "." + access.field().text();
            return context.globals.symbols().find(name) == null
                    ? target
                    : new Expression.Reference(name, target.span());
        }
        return target;
    }

    private String howToTest(Expression value) {
        return context.narrowing.path(value) != null
                ? "test it with `!= null` first"
                : "bind it with `let` and test that with `!= null`";
    }

    Typed unknownField(RecordType record, Name name) {
        return context.globals.types().records().isDamaged(record)
                ? Typed.UNKNOWN
                : context.error(
                        "unknown-field",
                        name.span(),
                        "`" + record + "` has no field `" + name.text() + "`",
                        Suggestions.help(name.text(), record.fieldNames(), "its fields are"));
    }

    private @Nullable String noFieldsHelp(Type type, Expression.Access access) {
        String field = access.field().text();
        if (type == Scalar.JSON) {
            return "read it with `json.get(value, \"" + field + "\")`";
        }
        if (type instanceof DistinctType distinct) {
            return "`.value` gives the `" + distinct.base() + "` in it";
        }
        if (type instanceof UnionType) {
            return "its fields depend on the variant, so bind them with `match`";
        }
        String call = expressions.callees().callForm(type, access);
        return call != null
                ? call
                : type instanceof MapType ? "read an entry with `[\"" + field + "\"]`" : "only a record has fields";
    }

    /** {@code Owner.name}, where the owner is no local. */
    private Typed qualified(Expression.Reference owner, Expression.Access access) {
        String name = access.field().text();
        Declaration declaration = context.globals.symbols().use(owner.name());
        Type type = enumNamed(owner.name());
        if (type != null) {
            return variant(type, name, access.field().span());
        }
        Map<String, Builtin> values =
                declaration == null ? context.globals.namespaces().valuesOf(owner.name()) : Map.of();
        if (!values.isEmpty()) {
            return namespaceValue(owner.name(), values, access);
        }
        if (declaration instanceof Declaration.Model
                || (declaration == null && context.globals.namespaces().names().contains(owner.name()))) {
            String full = owner.name() + "." + name;
            return context.error(
                    "not-a-value",
                    access.span(),
                    "`" + full + "` is not a value",
                    "`" + owner.name() + "` holds only functions; call one, as in `" + full + "(…)`");
        }
        return unknown(owner, null);
    }

    private Typed namespaceValue(String namespace, Map<String, Builtin> values, Expression.Access access) {
        Name name = access.field();
        Builtin value = values.get(name.text());
        if (value == null) {
            return context.error(
                    "unknown-field",
                    name.span(),
                    "`" + namespace + "` has no value `" + name.text() + "`",
                    Suggestions.help(name.text(), values.keySet(), "it has"));
        }
        return expressions
                .calls()
                .call(
                        new Expression.Call(access, List.of(), access.span()),
                        new Callee.Provided(namespace, false, value),
                        null);
    }

    /** A variant of an enum of either kind, as a value. */
    Typed variant(Type type, String name, Span span) {
        Variant variant = findVariant(Objects.requireNonNull(Constructors.variantsOf(type)), name, span);
        return variant == null ? Typed.UNKNOWN : expressions.constructors().bare(type, variant, span);
    }

    /** Reports a variant that is not there. */
    @Nullable
    Variant findVariant(EnumType type, String name, Span span) {
        Variant variant = type.variant(name);
        if (variant == null) {
            String help = Suggestions.help(name, type.variantNames(), "its variants are");
            context.error("unknown-variant", span, "`" + type + "` has no variant `" + name + "`", help);
        }
        return variant;
    }

    Typed index(Expression.Index index) {
        Typed target = expressions.present(index.target(), expressions.value(index.target(), null));
        if (target.type() instanceof ArrayType array) {
            return new Typed(
                    new ItemRead(target.node(), expressions.check(index.index(), Scalar.INT), index.span()),
                    array.element());
        }
        if (target.type() instanceof MapType map) {
            return new Typed(
                    new EntryRead(target.node(), expressions.check(index.index(), Scalar.STRING)),
                    map.value().optional());
        }
        expressions.skip(index.index());
        String help = target.type() == Scalar.JSON
                ? "read it with `json.get(value, path)`"
                : target.type() == Scalar.STRING
                        ? "take a part with `string.slice(text, start, end)`"
                        : target.type() instanceof RecordType
                                ? "read a field with `.name`; for keys that vary, declare a `Map<T>`"
                                : "only an array or a map takes `[…]`";
        return target.isUnknown()
                ? target
                : context.error(
                        "type-mismatch", index.target().span(), "`" + target.type() + "` cannot be indexed", help);
    }
}
