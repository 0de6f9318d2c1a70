package carrier.pure;

import static carrier.types.Scalar.STRING;

import carrier.eval.Body;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Library;
import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Special;
import carrier.types.Type;
import carrier.types.TypeVariable;
import carrier.value.Limits;
import carrier.value.ScalarText;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@code url} namespace. */
final class UrlLibrary implements Library {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    @Override
    public String namespace() {
        return "url";
    }

    @Override
    public String doc() {
        return "Every byte of UTF-8 but ASCII letters, digits and `-._~` becomes `%XX`, so a space is `%20`.";
    }

    @Override
    public List<Builtin> builtins() {
        return List.of(
                Builtin.pure("encode", "The text as one segment of a path, or one value of a query.")
                        .takes("text", STRING)
                        .gives(STRING)
                        .runs(arguments -> encode("", arguments.string(0), new StringBuilder())
                                .toString()),
                Builtin.pure(
                                "query",
                                "The fields as `a=1&b=2`, with no `?`. An array repeats its name, and `null` and"
                                        + " `@hidden` fields are left out.")
                        .takes("record", new TypeVariable("T", TypeVariable.Bound.RECORD))
                        .gives(STRING)
                        .binds(UrlLibrary::query));
    }

    private static Body query(CallSite site) {
        if (site.type(0) instanceof RecordType record) {
            return recordQuery(site, record.fields());
        }
        if (site.type(0) instanceof MapType map) {
            requireFlat(site, "a value of this map", map.value());
        }
        return arguments -> {
            StringBuilder query = new StringBuilder();
            arguments.map(0).forEach((name, value) -> add(name, value, query));
            return query.toString();
        };
    }

    private static Body recordQuery(CallSite site, List<Field> fields) {
        int[] shown = IntStream.range(0, fields.size())
                .filter(index -> !fields.get(index).isHidden())
                .toArray();
        for (int index : shown) {
            requireFlat(
                    site,
                    "`" + fields.get(index).name() + "`",
                    fields.get(index).type());
        }
        return arguments -> {
            StringBuilder query = new StringBuilder();
            for (int index : shown) {
                add(fields.get(index).name(), arguments.record(0).get(index), query);
            }
            return query.toString();
        };
    }

    private static void requireFlat(CallSite site, String subject, Type type) {
        Type item = type.required() instanceof ArrayType array ? array.element() : type;
        if (!item.required().isPlain() && !(item instanceof Special)) {
            site.error(
                    0,
                    "type-mismatch",
                    subject + " is `" + type + "`, which a query cannot hold",
                    "a query takes scalars, enums and arrays of them; `json.stringify` makes text of anything else");
        }
    }

    private static void add(String name, @Nullable Object value, StringBuilder query) {
        if (value instanceof List<?> items) {
            items.forEach(item -> add(name, item, query));
        } else if (value != null) {
            encode(query.isEmpty() ? "" : "&", name, query);
            encode("=", ScalarText.of(value), query);
        }
    }

    private static StringBuilder encode(String separator, String text, StringBuilder url) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        long length = (long) url.length() + separator.length();
        for (byte unit : bytes) {
            length += isUnreserved(unit) ? 1 : "%XX".length();
        }
        Limits.checkStringLength(length);
        url.append(separator);
        for (byte unit : bytes) {
            if (isUnreserved(unit)) {
                url.append((char) unit);
            } else {
                url.append('%').append(HEX.toHexDigits(unit));
            }
        }
        return url;
    }

    private static boolean isUnreserved(byte unit) {
        return unit > 0 && (Character.isLetterOrDigit(unit) || "-._~".indexOf(unit) >= 0);
    }
}
