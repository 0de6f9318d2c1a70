package carrier.auth;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.endpoint.Reply;
import carrier.program.PathTemplate;
import carrier.pure.UrlEncoding;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.net.URI;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** OpenID Connect's code flow with one provider, as the browser goes through it. */
final class ProviderSignIn {
    private static final Pattern ERROR_CODE = Pattern.compile("[\\w.-]{1,64}");

    /** The query that the provider sends the browser back with. */
    record Return(
            @Nullable String state,
            @Nullable String code,
            @Nullable String error,
            @Nullable String issuer) {}

    private final ProviderSettings settings;
    private final String callback;
    private final Cookies cookies;
    private final AuthState state;
    private @Nullable ProviderClient client;

    ProviderSignIn(ProviderSettings settings, PathTemplate callback, Cookies cookies, AuthState state) {
        this.settings = settings;
        this.callback = UrlEncoding.repair(callback.toString());
        this.cookies = cookies;
        this.state = state;
    }

    /** Gives the URL that the browser goes on to. It keeps the cookie that it has, so that two tabs may both sign in. */
    String begin(Work work) {
        Browser browser = Browser.of(work);
        String secret = Objects.requireNonNullElseGet(secretOf(browser), Secrets::next);
        Flow flow = new Flow(settings.name(), secret, Secrets.next());
        String url = client().authorizationUrl(flow, redirectUri(browser));
        flow.begin(work);
        work.service(Reply.class)
                .setHeader(Cookies.HEADER, cookies.line(cookies.signIn(), secret, Flow.LIFE.toSeconds()));
        return url;
    }

    /** Whom the provider vouches for, or a {@link Failure}. Under test, that is the request's {@code user:}. */
    Identity end(Work work, Return answer) {
        if (state.isOffline() && settings.name().equals(work.identity().auth())) {
            Identity identity = work.identity();
            work.assume(Identity.ANONYMOUS);
            return identity;
        }
        ProviderClient provider = client();
        Browser browser = Browser.of(work);
        Flow flow = take(work, browser, answer.state);
        if (answer.issuer != null && !answer.issuer.equals(settings.issuer())) {
            throw refused("The answer is from another provider than " + settings.name());
        }
        if (answer.error != null) {
            throw refused(settings.name() + " did not sign you in: " + errorCode(answer.error));
        }
        if (answer.code == null || answer.code.isBlank()) {
            throw refused(settings.name() + " sent no code");
        }
        return provider.redeem(answer.code, flow, redirectUri(browser));
    }

    private Flow take(Work work, Browser browser, @Nullable String sent) {
        String secret = secretOf(browser);
        if (secret == null) {
            throw refused("This browser has no sign-in under way. It must begin one at " + browser.serviceUrl()
                    + ", with cookies allowed");
        }
        Flow flow = new Flow(settings.name(), secret, Objects.requireNonNullElse(Secrets.ifWellFormed(sent), ""));
        if (!flow.end(work)) {
            throw refused("This sign-in has expired, was used, or began in another browser. Begin again");
        }
        return flow;
    }

    /** Anyone can write a link with an error in it, so only what looks like a code is repeated. */
    static String errorCode(@Nullable String error) {
        return error != null && ERROR_CODE.matcher(error).matches() ? error : "an unknown error";
    }

    private @Nullable String secretOf(Browser browser) {
        return Secrets.ifWellFormed(browser.cookie(cookies.signIn()));
    }

    private URI redirectUri(Browser browser) {
        URI uri = ProviderHttp.url(browser.serviceUrl() + callback);
        if (uri == null) {
            throw ProblemCode.BAD_REQUEST.failure("The header Host names no host. Set " + PublicUrl.VARIABLE);
        }
        return uri;
    }

    /** The OAuth SDK is loaded here, at the first sign-in. */
    private synchronized ProviderClient client() {
        if (state.isOffline()) {
            throw ProblemCode.UNAVAILABLE.failure("A test asks no provider. Send a GET to " + callback
                    + " with `user: test.user(auth: \"" + settings.name() + "\")`");
        }
        if (!settings.isSetUp()) {
            throw ProblemCode.UNAVAILABLE.failure(
                    "Signing in with " + settings.name() + " is not set up: its `client_id` is empty");
        }
        if (client == null) {
            client = new ProviderClient(settings, state);
        }
        return client;
    }

    static Failure refused(String message) {
        return ProblemCode.UNAUTHORIZED.failure(message);
    }
}
