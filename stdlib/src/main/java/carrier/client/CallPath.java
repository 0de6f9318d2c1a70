package carrier.client;

import carrier.library.CallSite;
import carrier.pure.UrlEncoding;
import carrier.syntax.Expression;
import carrier.value.ProblemCode;
import carrier.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The path of a call: the program's own text, and the holes in it, each of which a value can fill but never leave. */
final class CallPath {
    private static final Set<String> NO_SEGMENT = Set.of("", ".", "..");
    /** The text before each hole, and after the last. */
    private final List<String> texts;

    private CallPath(List<String> texts) {
        this.texts = texts;
    }

    static CallPath of(CallSite site, int parameter) {
        Expression written = site.written(parameter);
        List<String> texts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (Expression part : written instanceof Expression.Interpolation template
                ? template.parts()
                : List.of(Objects.requireNonNull(written))) {
            if (part instanceof Expression.Text literal) {
                text.append(UrlEncoding.repair(literal.value()));
            } else {
                texts.add(text.toString());
                text.setLength(0);
            }
        }
        texts.add(text.toString());
        String start = texts.get(0);
        if (!start.startsWith("/") && !start.startsWith("?") && !(start.isEmpty() && texts.size() == 1)) {
            site.error(
                    parameter,
                    "bad-path",
                    "the path of a call starts with `/`",
                    "it is added to the client's `base_url`, which holds the scheme and the host");
        }
        return new CallPath(List.copyOf(texts));
    }

    /** The path with these values in its holes, and the query after it. */
    String fill(List<@Nullable Object> values, String query) {
        StringBuilder target = new StringBuilder(texts.get(0));
        for (int i = 0; i < values.size(); i++) {
            String value = Values.string(values.get(i));
            if (NO_SEGMENT.contains(value) && target.indexOf("?") < 0) {
                throw ProblemCode.BAD_REQUEST.failure("A value that goes into a path cannot be empty, `.` or `..`");
            }
            target.append(UrlEncoding.encode(value)).append(texts.get(i + 1));
        }
        return query.isEmpty() ? target.toString() : target + (target.indexOf("?") < 0 ? "?" : "&") + query;
    }

    @Override
    public String toString() {
        return String.join("{}", texts).replaceFirst("\\?.*", "");
    }
}
