package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.diagnostic.Suggestions;
import carrier.eval.SelfCode;
import carrier.library.Builtin;
import carrier.syntax.Declaration;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.Variant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the reading of locals, of variants and of the values of namespaces. */
final class Names {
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
        context.scope.noteLookup(reference);
        if (expected != null) {
            context.globals.lookups().variant(name, reference.span(), expected);
        }
        if (local != null) {
            context.scope.noteRead(local);
            if (expected != null && variant != null) {
                return ambiguous(reference, expected);
            }
            Type type = typeOf(reference, local);
            context.globals.lookups().local(reference.span(), local.name, type);
            return new Typed(local.kind == Local.Kind.SELF ? SelfCode.read() : local.storage.reader(local.slot), type);
        }
        if (hint != null && variant != null) {
            return expressions.constructors().bare(hint.required(), variant, reference.span());
        }
        // Where the expected type has an error, any name may be a variant of it.
        return hint == Special.UNKNOWN
                ? Typed.UNKNOWN
                : new UnknownNames(context, expressions).notAValue(reference, expected);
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
        return context.narrowed(reference, local.type);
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

    /** {@code Owner.name}, where the owner is no local. */
    Typed qualified(Expression.Reference owner, Expression.Access access) {
        String name = access.field().text();
        expressions.callees().noteLookup(owner, access.field());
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
                    "not-a-value", access.span(), "`" + full + "` is not a value", memberHelp(owner.name(), name));
        }
        return new UnknownNames(context, expressions).notAValue(owner, null);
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
        context.globals.lookups().variant(name, span, type);
        Variant variant = type.variant(name);
        if (variant == null) {
            String help = Suggestions.help(name, type.variantNames(), "its variants are");
            context.error("unknown-variant", span, "`" + type + "` has no variant `" + name + "`", help);
        }
        return variant;
    }

    private String memberHelp(String owner, String member) {
        EnumType states = Constructors.variantsOf(enumNamed(owner + ".State"));
        if (states != null && (states.variant(member) != null || member.startsWith("State"))) {
            String state = states.variant(member) != null
                    ? member
                    : states.variantNames().get(0);
            return "a state is written as in `" + states + "." + state + "`";
        }
        return "`" + owner + "` holds only functions; call one, as in `" + owner + "." + member + "(…)`";
    }
}
