package carrier.check.code;

import carrier.eval.Constant;
import carrier.eval.Selector;
import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the patterns of a {@code match} that name a variant and may bind its fields. */
final class VariantPatterns {
    /** A field of the subject, and the local that an arm reads it from. */
    record Bound(int field, Local local) {
        Selector.Binding binding() {
            return new Selector.Binding(field, local.slot, local.storage);
        }
    }

    private final Context context;
    private final Expressions expressions;

    VariantPatterns(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    /** The pattern without its bindings. */
    static Expression head(Expression pattern) {
        return pattern instanceof Expression.Call call ? call.callee() : pattern;
    }

    /** The name in {@code variant} or {@code Enum.variant}. A bare one is a variant whatever the locals are called. */
    static @Nullable Name variantName(Expression head, EnumType type) {
        if (head instanceof Expression.Reference name) {
            return new Name(name.name(), name.span());
        }
        return head instanceof Expression.Access access
                        && access.target().span().text().equals(type.name())
                ? access.field()
                : null;
    }

    /** The locals of {@code variant(a, b)}. With no {@code matched} value, the pattern's error has been reported. */
    List<Bound> bind(Expression.Call pattern, Type subject, @Nullable Constant matched, Set<String> origins) {
        List<Field> fields = subject.required() instanceof UnionType union
                        && matched != null
                        && matched.value() instanceof Variant variant
                ? union.fields(variant)
                : List.of();
        if (matched != null && fields.isEmpty()) {
            context.error(
                    "bad-pattern",
                    pattern.span(),
                    "the variant `" + matched.value() + "` has no fields",
                    "leave out the `(…)`");
        }
        RecordType record = new RecordType(pattern.callee().span().text(), null, pattern.span()).define(fields);
        List<Bound> bound = new ArrayList<>();
        for (Argument argument : pattern.arguments()) {
            Name name =
                    new Name(argument.value().span().text(), argument.value().span());
            context.globals.lookups().field(name, record);
            Field field = record.field(name.text());
            if (field == null && !fields.isEmpty()) {
                expressions.parts().unknownField(record, name);
            }
            Local local =
                    context.scope.reserve(name, Local.Kind.BINDING, field == null ? Special.UNKNOWN : field.type());
            local.origins.addAll(origins);
            bound.add(new Bound(record.indexOf(name.text()) + 1, local));
        }
        return bound;
    }
}
