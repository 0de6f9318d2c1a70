package carrier.client;

import carrier.json.JsonReader;
import carrier.pure.UrlEncoding;
import carrier.types.Scalar;
import carrier.value.Limits;
import carrier.value.ProblemCode;
import carrier.value.ScalarText;
import carrier.value.Values;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** URL-encodes a value, with nested names as {@code a[0][b]}. It starts from JSON, which is bounded and has no hidden field. */
final class FormBody {
    private static final JsonReader ANY = JsonReader.stored(Scalar.JSON);

    private final StringBuilder form = new StringBuilder();

    private FormBody() {}

    static byte[] of(byte[] json) {
        FormBody body = new FormBody();
        if (ANY.read(json) instanceof Map<?, ?> fields) {
            Values.map(fields).forEach((name, value) -> body.add(UrlEncoding.encode(name), value));
        }
        return body.form.toString().getBytes(StandardCharsets.US_ASCII);
    }

    private void add(String name, @Nullable Object value) {
        if (value instanceof Map<?, ?>) {
            Values.map(value).forEach((key, part) -> add(nested(name, key), part));
        } else if (value instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                add(nested(name, Integer.toString(i)), items.get(i));
            }
        } else if (value != null) {
            form.append(form.isEmpty() ? "" : "&")
                    .append(name)
                    .append('=')
                    .append(UrlEncoding.encode(ScalarText.of(value)));
            Limits.checkStringLength(form.length());
        }
    }

    /** Servers find the brackets after decoding, so no escape would keep a key from naming another field. */
    private static String nested(String name, String key) {
        if (key.isEmpty() || key.contains("[") || key.contains("]")) {
            throw ProblemCode.BAD_REQUEST.failure(
                    "A nested key of a form for another service cannot be empty or hold `[` or `]`");
        }
        return name + "%5B" + UrlEncoding.encode(key) + "%5D";
    }
}
