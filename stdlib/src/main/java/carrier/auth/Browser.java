package carrier.auth;

import carrier.database.Work;
import carrier.eval.Host;
import carrier.value.Failure;
import org.jspecify.annotations.Nullable;

/** The sender of a request, as far as cookies go. Each request lends one to its unit of work. */
public interface Browser {
    /** The text of the cookie with exactly this name, if it sent one. */
    @Nullable
    String cookie(String name);

    /** Whether the request names an {@code Origin} that may not act by cookie. */
    boolean isSentByStranger();

    /** Where it reaches the service, with no slash at the end. */
    String serviceUrl();

    static Browser of(Host host) {
        return Work.of(host).local(Browser.class, () -> {
            throw Failure.internal("Cookies and sessions need a request, and there is none here");
        });
    }
}
