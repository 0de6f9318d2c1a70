package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.eval.Constant;
import carrier.eval.RecordBuild;
import carrier.library.Parameter;
import carrier.types.DefaultValue;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.RecordValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks what makes a value of a {@code distinct} type, or of an enum whose variants have fields. */
final class Constructors {
    private final Context context;
    private final Expressions expressions;

    Constructors(Context context, Expressions expressions) {
        this.context = context;
        this.expressions = expressions;
    }

    /** The variants of an enum of either kind, optional or not. */
    static @Nullable EnumType variantsOf(@Nullable Type type) {
        Type required = type == null ? null : type.required();
        return required instanceof UnionType union ? union.tags() : required instanceof EnumType plain ? plain : null;
    }

    static Callee distinct(DistinctType type) {
        return new Callee.Maker(
                type.name(),
                List.of(Parameter.required("value", type.base())),
                type,
                arguments -> arguments.get(0).value());
    }

    /** {@code card(…)}, for an enum of either kind. */
    @Nullable
    Callee called(Type type, String name, Span span) {
        Variant variant = expressions.names().findVariant(Objects.requireNonNull(variantsOf(type)), name, span);
        if (variant == null) {
            return null;
        }
        if (!(type instanceof UnionType union) || union.fields(variant).isEmpty()) {
            context.error("not-callable", span, "the variant `" + name + "` has no fields", "leave out the `(…)`");
            return null;
        }
        List<Parameter> parameters =
                union.fields(variant).stream().map(Constructors::parameter).toList();
        return new Callee.Maker(type + "." + name, parameters, type, arguments -> {
            List<RecordBuild.Part> parts = new ArrayList<>(List.of(new RecordBuild.One(0, new Constant(variant))));
            arguments.forEach(argument -> parts.add(new RecordBuild.One(argument.parameter() + 1, argument.value())));
            return new RecordBuild(parameters.size() + 1, parts);
        });
    }

    private static Parameter parameter(Field field) {
        DefaultValue omitted = field.isRequired() ? null : () -> RecordValue.omitted(field);
        return new Parameter(field.name(), field.type(), Parameter.Kind.VALUE, omitted, null);
    }

    /** A variant that is written with no brackets. */
    Typed bare(Type type, Variant variant, Span span) {
        if (!(type instanceof UnionType union)) {
            return new Typed(new Constant(variant), type);
        }
        List<Field> fields = union.fields(variant);
        if (fields.isEmpty()) {
            return new Typed(new Constant(new RecordValue(variant)), type);
        }
        String required = fields.stream()
                .filter(Field::isRequired)
                .map(field -> field.name() + ": …")
                .collect(Collectors.joining(", "));
        return context.error(
                "missing-field",
                span,
                "the variant `" + variant + "` has fields",
                "write `" + variant + "(" + required + ")`");
    }
}
