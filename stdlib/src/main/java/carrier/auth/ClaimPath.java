package carrier.auth;

import carrier.value.Values;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a claim is: a name, or names joined by dots. A name may have dots of its own, as a URL does. */
record ClaimPath(String text) {
    @Nullable
    Object read(Map<?, ?> claims) {
        Object value = claims.get(text);
        for (int dot = text.indexOf('.'); value == null && dot >= 0; dot = text.indexOf('.', dot + 1)) {
            if (claims.get(text.substring(0, dot)) instanceof Map<?, ?> inner) {
                value = new ClaimPath(text.substring(dot + 1)).read(inner);
            }
        }
        return value;
    }

    /** Makes {@link #read} give this value, whatever the claims held. Nested maps are copied, not changed. */
    void write(Map<String, @Nullable Object> claims, @Nullable Object value) {
        erase(claims);
        if (value == null) {
            return;
        }
        int dot = text.indexOf('.');
        if (dot < 0 || text.contains(":")) {
            claims.put(text, value);
        } else {
            new ClaimPath(text.substring(dot + 1)).write(copyInner(claims, text.substring(0, dot)), value);
        }
    }

    private void erase(Map<String, @Nullable Object> claims) {
        claims.remove(text);
        for (int dot = text.indexOf('.'); dot >= 0; dot = text.indexOf('.', dot + 1)) {
            if (claims.get(text.substring(0, dot)) instanceof Map) {
                new ClaimPath(text.substring(dot + 1)).erase(copyInner(claims, text.substring(0, dot)));
            }
        }
    }

    private static Map<String, @Nullable Object> copyInner(Map<String, @Nullable Object> claims, String name) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        if (claims.get(name) instanceof Map<?, ?> inner) {
            copy.putAll(Values.map(inner));
        }
        claims.put(name, copy);
        return copy;
    }
}
