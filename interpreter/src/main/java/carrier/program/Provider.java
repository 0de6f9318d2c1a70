package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code auth oidc}: an OpenID provider that browsers sign in at.
 *
 * @param handler takes the verified {@code auth.User}
 * @param redirects the statuses that the handler may redirect with
 */
public record Provider(
        String name,
        @Nullable String intent,
        PathTemplate path,
        Settings settings,
        Routine handler,
        List<Integer> redirects,
        Span span) {

    /** Where the provider sends the browser back to. */
    public PathTemplate callback() {
        return path.literal("callback");
    }
}
