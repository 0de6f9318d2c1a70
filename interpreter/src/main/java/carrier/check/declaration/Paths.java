package carrier.check.declaration;

import carrier.diagnostic.Diagnostics;
import carrier.program.PathTemplate;
import carrier.syntax.Expression;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the path of a route or a crud. */
final class Paths {
    private static final Pattern PARAMETER = Pattern.compile("\\{[A-Za-z_]\\w*}");
    private static final Pattern FORBIDDEN = Pattern.compile("[?#%*\\\\\\p{Cc}]");

    private Paths() {}

    static @Nullable PathTemplate parse(Expression.Text written, Diagnostics diagnostics) {
        String text = written.value();
        if (!text.startsWith("/")) {
            diagnostics.error("bad-path", written.span(), "a path starts with `/`", "write `\"/" + text + "\"`");
            return null;
        }
        PathTemplate path = new PathTemplate(List.of());
        for (int start = 1, end; start < text.length(); start = end + 1) {
            end = text.indexOf('/', start) < 0 ? text.length() : text.indexOf('/', start);
            String segment = text.substring(start, end);
            boolean parameter = PARAMETER.matcher(segment).matches();
            String name = parameter ? segment.substring(1, segment.length() - 1) : segment;
            String help = parameter
                    ? path.parameters().contains(name) ? "give each parameter a name of its own" : null
                    : helpForLiteral(segment);
            if (help != null) {
                String what = segment.isEmpty() ? "an empty segment" : "`" + segment + "`";
                diagnostics.error(
                        "bad-path",
                        written.spanOf(start, Math.max(end, start + 1)),
                        what + " cannot stand in this path",
                        help);
                return null;
            }
            path = parameter ? path.parameter(name) : path.literal(name);
        }
        return path;
    }

    private static @Nullable String helpForLiteral(String segment) {
        if (segment.startsWith(":") || segment.startsWith("<")) {
            return "in Carrier a parameter is written `{" + segment.replaceAll("\\W", "") + "}`";
        }
        if (segment.contains("?")) {
            return "declare query parameters in the route's `query { }`";
        }
        if (segment.contains("{") || segment.contains("}")) {
            return "a parameter is a whole segment with a plain name, as in `/{id}`; its type goes in `params { }`";
        }
        if (segment.isEmpty() || segment.equals(".") || segment.equals("..")) {
            return "remove it";
        }
        return FORBIDDEN.matcher(segment).find() ? "a segment is plain text, with no escapes or wildcards" : null;
    }
}
