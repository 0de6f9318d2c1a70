package carrier.client;

import carrier.endpoint.HeaderNames;
import carrier.value.ProblemCode;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a call may send as a header. It is checked here because the JDK's own refusal quotes the value. */
public final class Headers {
    private static final Pattern VALUE = Pattern.compile("[\\t\\x20-\\x7E]*");
    private static final Set<String> OF_THE_CONNECTION =
            Set.of("connection", "content-length", "expect", "host", "transfer-encoding", "upgrade");

    private Headers() {}

    static @Nullable String nameFault(String name) {
        if (!HeaderNames.isValid(name)) {
            return "has a character that a header's name cannot have";
        }
        return OF_THE_CONNECTION.contains(name.toLowerCase(Locale.ROOT)) ? "is set by Carrier" : null;
    }

    static @Nullable String valueFault(String value) {
        return VALUE.matcher(value).matches() ? null : "can hold only printable ASCII, with no line break";
    }

    public static @Nullable String fault(String name, String value) {
        return nameFault(name) != null ? nameFault(name) : valueFault(value);
    }

    static Map.Entry<String, String> checked(String name, String value) {
        String fault = fault(name, value);
        if (fault != null) {
            throw ProblemCode.BAD_REQUEST.failure("A header for another service " + fault);
        }
        return Map.entry(name, value);
    }
}
