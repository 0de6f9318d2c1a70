package carrier.schema;

import carrier.database.ColumnCodec;
import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** Spells out what stored values must look like. While the text stays the same, those that fitted still do. */
final class Shapes {
    /** The records spelled so far. One that is met again, as in a recursive type, is given by its place here. */
    private final List<RecordType> seen = new ArrayList<>();

    private Shapes() {}

    /** Empty where the column's SQL type and constraints say it all. */
    static String of(ColumnCodec codec) {
        Type type = codec.type().required();
        if (codec.isArray()) {
            return ((ArrayType) type).element().isOptional() ? "" : "no null elements";
        }
        return type instanceof Scalar || type instanceof EnumType ? "" : new Shapes().spell(type);
    }

    private String spell(Type type) {
        if (type instanceof OptionalType optional) {
            return spell(optional.inner()) + "?";
        }
        if (type instanceof ArrayType array) {
            return spell(array.element()) + "[]";
        }
        if (type instanceof MapType map) {
            return "Map<" + spell(map.value()) + ">";
        }
        if (type instanceof EnumType enumType) {
            return "("
                    + String.join(
                            " | ", enumType.variantNames().stream().sorted().toList()) + ")";
        }
        return type instanceof RecordType record ? spellRecord(record) : type.toString();
    }

    private String spellRecord(RecordType record) {
        if (seen.contains(record)) {
            return "#" + seen.indexOf(record);
        }
        seen.add(record);
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Field field : record.fields().stream()
                .sorted(Comparator.comparing(Field::name))
                .toList()) {
            text.add(field.name() + (field.isRequired() ? ": " : "?: ") + spell(field.type()));
        }
        return text.toString();
    }
}
