package carrier.sql;

import carrier.check.typing.TypeParts;
import carrier.database.ColumnCodec;
import carrier.database.ResultColumn;
import carrier.database.Row;
import carrier.types.ArrayType;
import carrier.types.FileType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Failure;
import carrier.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads one column as one type. It finds the column by name, as a migration may move it while this program serves. */
record Cell(String label, ColumnCodec codec, UnaryOperator<Object> conversion) {
    /** For each SQL type that Carrier stores, those that it reads as well. */
    private static final Map<String, Set<String>> ALSO_READ = Map.of(
            "text", Set.of("character varying", "character", "name"),
            "bigint", Set.of("smallint", "integer", "numeric"),
            "double precision", Set.of("smallint", "integer", "bigint", "numeric", "real"),
            "numeric", Set.of("smallint", "integer", "bigint"),
            "timestamptz", Set.of("timestamp with time zone"));

    /** The way to read a column as a type; none if that could lose something. */
    static @Nullable Cell of(ResultColumn column, Type type) {
        String label = column.label();
        if (TypeParts.holdsFile(type)) {
            boolean fits = column.isJson() && type.required() == FileType.FILE;
            return fits ? new Cell(label, ColumnCodec.of(type), UnaryOperator.identity()) : null;
        }
        if (column.isJson() && !type.required().isPlain()) {
            // Json has a null of its own, which stands for SQL's too.
            return new Cell(
                    label, ColumnCodec.visibleJson(type == Scalar.JSON ? type.optional() : type), value -> value);
        }
        ColumnCodec codec = ColumnCodec.of(type);
        String wanted = codec.sqlType().replace("[]", "");
        String found = column.elementType();
        if (codec.isArray() != column.isArray()
                || !(wanted.equals(found)
                        || ALSO_READ.getOrDefault(wanted, Set.of()).contains(found))) {
            return null;
        }
        if (wanted.equals("bigint") && found.equals("numeric")) {
            return new Cell(label, via(Scalar.DECIMAL, type), value -> whole(label, (BigDecimal) value));
        }
        if (found.equals("real")) {
            // The driver gives 0.1 or 0.10000000149, by whether the value came as text or in binary.
            return new Cell(label, codec, value -> Double.valueOf(Float.toString(((Double) value).floatValue())));
        }
        return new Cell(label, codec, UnaryOperator.identity());
    }

    @Nullable
    Object read(Row row) {
        Object value = row.get(row.indexOf(label), codec);
        if (value == null || !codec.isArray()) {
            return convert(value);
        }
        List<@Nullable Object> items = new ArrayList<>();
        Values.list(value).forEach(item -> items.add(convert(item)));
        return items;
    }

    private @Nullable Object convert(@Nullable Object value) {
        return value == null ? null : conversion.apply(value);
    }

    private static ColumnCodec via(Scalar scalar, Type type) {
        return ColumnCodec.of(withScalar(scalar, type));
    }

    private static Type withScalar(Scalar scalar, Type type) {
        Type required = type.required() instanceof ArrayType array
                ? withScalar(scalar, array.element()).array()
                : scalar;
        return type.isOptional() ? required.optional() : required;
    }

    private static long whole(String label, BigDecimal number) {
        try {
            return number.longValueExact();
        } catch (ArithmeticException e) {
            throw Failure.internal("Column \"" + label
                            + "\" cannot be read as Int: it holds a fraction, or a number of more than 64 bits")
                    .withCause(e);
        }
    }
}
