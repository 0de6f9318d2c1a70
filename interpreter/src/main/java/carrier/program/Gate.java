package carrier.program;

import carrier.types.Field;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a request passes between its authentication and its input: the rate limit, then each middleware in order. */
public record Gate(@Nullable RateLimit rateLimit, List<Middleware> middleware) {
    public static final Gate OPEN = new Gate(null, List.of());

    /** {@code rate_limit: requests per period}. */
    public record RateLimit(long requests, Duration period) {
        /** As a program writes it. */
        @Override
        public String toString() {
            return requests + " per " + (period.toHours() > 0 ? "hour" : period.toMinutes() > 0 ? "minute" : "second");
        }
    }

    /** The headers that its middleware read, in order. Several may read the same one. */
    public List<Field> headers() {
        return middleware.stream()
                .flatMap(each -> each.headers().fields().stream())
                .toList();
    }

    /** Whether nothing asks who is calling. A middleware may. */
    public boolean admitsAnyone(Protection protection) {
        return protection.isPublic() && middleware.isEmpty();
    }
}
