package carrier.http.library;

import carrier.auth.Authentication;
import carrier.auth.Browser;
import carrier.auth.Cookies;
import carrier.endpoint.HeaderNames;
import carrier.eval.Arguments;
import carrier.eval.Body;
import carrier.http.request.PercentEncoding;
import carrier.library.Builtin;
import carrier.library.CallSite;
import carrier.library.Effect;
import carrier.types.Scalar;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import org.jspecify.annotations.Nullable;

/** {@code request.cookie} and {@code response.cookie}. A value is percent-encoded, so any text comes back as it went. */
final class CookieCalls {
    /** Browsers drop a longer one without a word. */
    private static final int MOST_BYTES = 4096;

    private CookieCalls() {}

    static Builtin reader() {
        return Builtin.of(Effect.RAW_REQUEST, "cookie", "The text of a [cookie](sessions.md#other-cookies), or `null`.")
                .takes("name", Scalar.STRING)
                .gives(Scalar.STRING.optional())
                .binds(site ->
                        bind(site, arguments -> Browser.of(arguments.host()).cookie(name(arguments))));
    }

    static Builtin writer() {
        return Builtin.of(
                        Effect.RESPONSE,
                        "cookie",
                        "Sets a [cookie](sessions.md#other-cookies). An age of 0 removes it.")
                .takes("name", Scalar.STRING)
                .takes("value", Scalar.STRING)
                .takes("max_age_seconds", Scalar.INT.optional(), null)
                .binds(site -> bind(site, CookieCalls::write));
    }

    private static Body bind(CallSite site, Body body) {
        if (site.constant(0) instanceof String name) {
            ResponseLibrary.report(site, 0, "bad-cookie", fault(name));
        }
        return body;
    }

    private static @Nullable Object write(Arguments arguments) {
        String name = name(arguments);
        String value = PercentEncoding.encode(arguments.string(1), "\"%,;\\");
        if (name.length() + value.length() > MOST_BYTES) {
            throw ProblemCode.BAD_REQUEST.failure(
                    "The cookie `" + name + "` would take more than " + MOST_BYTES + " bytes, which no browser keeps");
        }
        Cookies cookies = arguments.host().service(Authentication.class).cookies();
        ResponseLibrary.set(arguments, Cookies.HEADER, cookies.line(name, value, arguments.optional(2, Long.class)));
        return null;
    }

    private static String name(Arguments arguments) {
        String fault = fault(arguments.string(0));
        if (fault != null) {
            throw Failure.internal("The cookie cannot be used: " + fault);
        }
        return arguments.string(0);
    }

    private static @Nullable String fault(String name) {
        if (!HeaderNames.isValid(name)) {
            return "a cookie's name must be letters, digits, dashes and underscores, such as `theme`";
        }
        return Cookies.isReserved(name) ? "the cookie `" + name + "` is Carrier's own, for signing in" : null;
    }
}
