package carrier.program;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request passes between its authentication and its input: the rate limit, then each middleware in order. */
public record Gate(@Nullable RateLimit rateLimit, List<Middleware> middleware) {
    public static final Gate OPEN = new Gate(null, List.of());

    /** {@code rate_limit: requests per period}. */
    public record RateLimit(long requests, Duration period) {}

    /** Whether nothing asks who is calling. A middleware may. */
    public boolean admitsAnyone(Protection protection) {
        return protection.isPublic() && middleware.isEmpty();
    }
}
