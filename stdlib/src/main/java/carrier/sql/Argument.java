package carrier.sql;

import carrier.database.ColumnCodec;
import carrier.types.ArrayType;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an argument of one type can be put into a statement.
 *
 * @param codec none for a bare {@code null} or {@code []}, which go in as literals and so take the type of their place
 * @param forms the SQL that may stand for it, with {@code ?} for its value; the earlier, the better
 */
record Argument(@Nullable ColumnCodec codec, List<String> forms) {
    /** The types that PostgreSQL may want in place of Carrier's, and would not convert to by itself. */
    private static final Map<String, List<String>> RELATIVES = Map.of(
            "bigint", List.of("integer", "smallint"),
            "bigint[]", List.of("integer[]", "smallint[]"),
            "double precision", List.of("numeric", "real"),
            "double precision[]", List.of("numeric[]", "real[]"),
            "text[]", List.of("varchar[]"),
            "timestamptz", List.of("timestamp"),
            "jsonb", List.of("json"));

    static Argument of(Type type) {
        if (type instanceof Special) {
            return new Argument(null, List.of("(null)", "(null::text)"));
        }
        if (type instanceof ArrayType array && array.element() == Special.NEVER) {
            return new Argument(null, List.of("('{}')", "('{}'::text[])"));
        }
        ColumnCodec stored = ColumnCodec.of(type);
        ColumnCodec codec = stored.sqlType().equals("jsonb") ? ColumnCodec.visibleJson(type) : stored;
        Stream<String> casts =
                RELATIVES.getOrDefault(codec.sqlType(), List.of()).stream().map(other -> "(?::" + other + ")");
        // The space keeps the placeholder apart from an operator that ends in a question mark.
        return new Argument(codec, Stream.concat(Stream.of(" ? "), casts).toList());
    }
}
