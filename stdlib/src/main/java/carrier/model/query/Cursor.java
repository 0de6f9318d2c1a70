package carrier.model.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import carrier.program.Model;
import carrier.types.EnumType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.Variant;
import carrier.value.Failure;
import carrier.value.RecordValue;
import carrier.value.ScalarParser;
import carrier.value.ScalarText;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where the next page of a list starts. Its text ends in a digest of itself, the model and the order, so one that was
 * altered or made for another list is refused. It holds no secret and grants nothing, so the digest needs no key and
 * any replica can read it.
 */
public record Cursor(long page, Position after) {
    /** No stored text holds this character. */
    private static final String SEPARATOR = "\0";

    private static final int DIGEST_LENGTH = 16;

    /** A longer sorted value is replaced by its digest, so that the cursor fits in a URL. */
    private static final int LONGEST_VALUE = 256;

    private static final String VALUE = "=";
    private static final String DIGESTED = "#";
    private static final Base64.Encoder ENCODER = Base64.getUrlEncoder().withoutPadding();

    public String write(Model model, Order order) {
        String fields = String.join(SEPARATOR, Long.toString(page), ScalarText.of(after.key()), pack(after.value()));
        String payload = ENCODER.encodeToString(fields.getBytes(UTF_8));
        return payload + seal(payload, model, order);
    }

    /**
     * Reads a cursor, or throws a 400.
     *
     * @param rowByKey finds the row whose sorted value was too long to be carried
     */
    public static Cursor read(String text, Model model, Order order, Function<Object, @Nullable RecordValue> rowByKey) {
        String[] fields = unseal(text, model, order);
        long page = (Long) parse(Scalar.INT, fields[0]);
        if (page < 1 || page == Long.MAX_VALUE) {
            throw foreign();
        }
        Object key = parse(model.key().type(), fields[1]);
        String packed = fields[2];
        Object value = null;
        if (packed.startsWith(VALUE)) {
            value = parse(model.columns().get(order.column()).type().required(), packed.substring(VALUE.length()));
        } else if (!packed.isEmpty()) {
            RecordValue row = rowByKey.apply(key);
            value = row == null ? null : row.get(order.column());
            if (!pack(value).equals(packed)) {
                throw BadParameter.of("cursor", "follows a row that has changed; start again from the first page");
            }
        }
        return new Cursor(page, new Position(value, key));
    }

    private static String pack(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        String text = ScalarText.of(value);
        return text.length() <= LONGEST_VALUE ? VALUE + text : DIGESTED + digest(text);
    }

    private static String[] unseal(String text, Model model, Order order) {
        String payload = text.substring(0, Math.max(0, text.length() - DIGEST_LENGTH));
        if (!text.equals(payload + seal(payload, model, order))) {
            throw foreign();
        }
        String[] fields;
        try {
            fields = new String(Base64.getUrlDecoder().decode(payload), UTF_8).split(SEPARATOR, -1);
        } catch (IllegalArgumentException notBase64) {
            throw foreign();
        }
        if (fields.length != 3) {
            throw foreign();
        }
        return fields;
    }

    private static Object parse(Type type, String text) {
        if (type instanceof EnumType variants) {
            return Objects.requireNonNullElse(variants.variant(text), Variant.unknown(text));
        }
        try {
            return ScalarParser.parse(type, text);
        } catch (ScalarParser.Invalid invalid) {
            throw foreign();
        }
    }

    private static String seal(String payload, Model model, Order order) {
        String column = model.columns().get(order.column()).name();
        return digest(String.join(SEPARATOR, model.table(), column, Boolean.toString(order.descending()), payload));
    }

    private static String digest(String text) {
        UUID hash = UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
        return HexFormat.of().toHexDigits(hash.getMostSignificantBits() ^ hash.getLeastSignificantBits());
    }

    private static Failure foreign() {
        return BadParameter.of("cursor", "must be the `next_cursor` of a page with the same `sort` and `direction`");
    }
}
