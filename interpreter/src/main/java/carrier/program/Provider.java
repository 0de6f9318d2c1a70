package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code auth oidc}: an OpenID provider that browsers sign in at.
 *
 * @param handler takes the verified {@code auth.User}
 * @param statuses those of the redirects and problems that the handler is known to answer with
 */
public record Provider(
        String name,
        @Nullable String intent,
        PathTemplate path,
        Settings settings,
        Routine handler,
        List<Integer> statuses,
        Span span) {

    /** Where the provider sends the browser back to. */
    public PathTemplate callback() {
        return path.literal("callback");
    }
}
