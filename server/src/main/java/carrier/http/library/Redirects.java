package carrier.http.library;

import carrier.endpoint.Reply;
import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.http.request.PercentEncoding;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.types.Scalar;
import carrier.value.ProblemCode;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code response.redirect}. A browser reads the {@code Location} as the program did, whatever text went into it. */
final class Redirects {
    private static final long USUAL = 303;
    private static final Set<Long> STATUSES = Set.of(301L, 302L, 303L, 307L, 308L);
    private static final Pattern RUNS_CODE = Pattern.compile("(?i)(?:javascript|vbscript|data):");
    private static final int LONGEST = 8000;

    private Redirects() {}

    static Builtin builtin() {
        return Builtin.of(
                        Effect.RESPONSE, "redirect", "Answers a `Void` route with a [redirect](sessions.md#redirects).")
                .takes("url", Scalar.STRING)
                .takes("status", Scalar.INT, USUAL)
                .binds(Redirects::bind);
    }

    private static Body bind(CallSite site) {
        if (site.constant(0) instanceof String url) {
            ResponseLibrary.report(site, 0, "bad-redirect", urlFault(location(url)));
        }
        long status = site.constant(1) instanceof Long written ? written : USUAL;
        ResponseLibrary.report(site, 1, "bad-status", statusFault(status));
        site.answers((int) status);
        return Redirects::redirect;
    }

    private static @Nullable Object redirect(Arguments arguments) {
        ResponseLibrary.refuse(statusFault(arguments.integer(1)));
        String location = location(arguments.string(0));
        String fault = urlFault(location);
        if (fault != null) {
            throw ProblemCode.BAD_REQUEST.failure("The redirect cannot be sent: " + fault);
        }
        ResponseLibrary.set(arguments, "Location", location);
        arguments.host().service(Reply.class).setStatus((int) arguments.integer(1));
        return null;
    }

    /** Browsers skip a tab and take a backslash for a slash, either of which could turn a path into a host. */
    private static String location(String url) {
        return PercentEncoding.encode(url, "\"<>\\^`{|}");
    }

    private static @Nullable String urlFault(String location) {
        if (location.isEmpty() || location.length() > LONGEST) {
            return "its URL must have from 1 to " + LONGEST + " characters";
        }
        if (location.startsWith("//")) {
            return "a path starts with one `/`, and another site's URL with `https://`";
        }
        return RUNS_CODE.matcher(location).lookingAt() ? "its URL must lead to a page, and not hold one" : null;
    }

    private static @Nullable String statusFault(long status) {
        return STATUSES.contains(status) ? null : "a redirect's status is 301, 302, 303, 307 or 308, not " + status;
    }
}
