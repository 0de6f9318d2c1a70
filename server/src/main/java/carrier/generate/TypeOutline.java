package carrier.generate;

import carrier.program.Protocol;
import carrier.types.ArrayType;
import carrier.types.DistinctType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells types in full, and then declares the named ones that they lead to. It shows no default, which is a value. */
final class TypeOutline {
    static final String PROTOCOL = "protocol";

    private final Set<Type> seen = new HashSet<>();
    private final Queue<Type> owed = new ArrayDeque<>();

    /** The fields of a record on one line. */
    static String fields(RecordType record) {
        return new TypeOutline().inline(record);
    }

    /** The type as a program writes it. {@code toString} cuts a long record short. */
    String spell(Type type) {
        if (type instanceof ArrayType array) {
            return spell(array.element()) + "[]";
        } else if (type instanceof OptionalType optional) {
            return spell(optional.inner()) + "?";
        } else if (type instanceof MapType map) {
            return map.party() ? map.toString() : "Map<" + spell(map.value()) + ">";
        } else if (type instanceof RecordType record && record.name() == null) {
            RecordType whole = record.partialOf();
            return whole == null ? inline(record) : "Partial<" + spell(whole) + ">";
        }
        if ((type instanceof RecordType
                        || type instanceof EnumType
                        || type instanceof UnionType
                        || type instanceof DistinctType)
                && seen.add(type)) {
            owed.add(type);
        }
        return type.toString();
    }

    String field(Field field) {
        return field.name() + ": " + spell(field.readType()) + (field.defaultValue() == null ? "" : " = …")
                + (field.isHidden() ? " @hidden" : "");
    }

    /** The declaration of each named type that was spelled, and of each that those name. */
    List<String> declarations(Function<RecordType, String> keyword) {
        List<String> declarations = new ArrayList<>();
        while (!owed.isEmpty()) {
            Type type = owed.remove();
            if (type instanceof EnumType variants) {
                declarations.add(intent(variants.intent(), "") + "enum " + variants + " { "
                        + String.join(", ", variants.variantNames()) + " }");
            } else if (type instanceof UnionType union) {
                declarations.add(union.tags().variants().stream()
                        .map(variant -> variant(union, variant))
                        .collect(Collectors.joining(
                                ", ", intent(union.tags().intent(), "") + "enum " + union + " { ", " }")));
            } else if (type instanceof DistinctType distinct) {
                declarations.add(intent(distinct.intent(), "") + "type " + distinct + " = distinct " + distinct.base());
            } else if (type instanceof RecordType record) {
                String head = intent(record.intent(), "") + keyword.apply(record) + " " + record + " {\n";
                declarations.add(record.fields().stream()
                        .filter(field -> !(keyword.apply(record).equals(PROTOCOL)
                                && field.name().equals(Protocol.Generated.DEADLINES_RUN.field())))
                        .map(field -> intent(field.intent(), "  ") + "  " + field(field) + "\n")
                        .collect(Collectors.joining("", head, "}")));
            }
        }
        return declarations;
    }

    static String intent(@Nullable String intent, String indent) {
        return intent == null
                ? ""
                : intent.lines().map(line -> indent + "/// " + line + "\n").collect(Collectors.joining());
    }

    private String variant(UnionType union, Variant variant) {
        List<Field> fields = union.fields(variant);
        return fields.isEmpty()
                ? variant.name()
                : fields.stream().map(this::field).collect(Collectors.joining(", ", variant + "(", ")"));
    }

    private String inline(RecordType record) {
        return record.fields().stream().map(this::field).collect(Collectors.joining(", ", "{ ", " }"));
    }
}
