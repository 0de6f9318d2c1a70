package carrier.schema.layout;

import carrier.database.ColumnCodec;
import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Spells out what stored values must look like. While the text stays the same, those that fitted still do. */
public final class Shapes {
    /** The records spelled so far. One that is met again, as in a recursive type, is given by its place here. */
    private final List<RecordType> seen = new ArrayList<>();

    private Shapes() {}

    /** Empty where the column's SQL type and constraints say it all. */
    static String of(ColumnCodec codec) {
        Type type = codec.type().required();
        if (codec.isArray()) {
            return ((ArrayType) type).element().isOptional() ? "" : "no null elements";
        }
        return type instanceof Scalar || type instanceof EnumType || type == FileType.FILE
                ? ""
                : new Shapes().spell(type);
    }

    /** Whether a column of this shape holds an enum with fields, or an array of them if {@code array}. */
    public static boolean isUnion(String shape, boolean array) {
        return shape.startsWith("<") && (array ? shape.endsWith(">[]") || shape.endsWith(">?[]") : shape.endsWith(">"));
    }

    /** Whether an enum with fields is anywhere in it. */
    public static boolean hasUnion(String shape) {
        return shape.replace("Map<", "").contains("<");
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
        if (type instanceof UnionType union) {
            return union.tags().variants().stream()
                    .sorted(Comparator.comparing(Variant::name))
                    .map(variant -> variant + spellRecord(union.record(variant), union.fields(variant)))
                    .collect(Collectors.joining(" | ", "<", ">"));
        }
        return type instanceof RecordType record
                ? spellRecord(record, record.fields())
                : type.bare().toString();
    }

    private String spellRecord(RecordType record, List<Field> fields) {
        if (seen.contains(record)) {
            return "#" + seen.indexOf(record);
        }
        seen.add(record);
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Field field :
                fields.stream().sorted(Comparator.comparing(Field::name)).toList()) {
            text.add(field.name() + (field.isRequired() ? ": " : "?: ") + spell(field.type()));
        }
        return text.toString();
    }
}
