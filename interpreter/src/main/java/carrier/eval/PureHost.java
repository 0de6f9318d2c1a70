package carrier.eval;

import carrier.value.Failure;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hosts pure code outside any request, such as a setting or a default. */
public final class PureHost implements Host {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private final Environment environment;
    private final long deadline = System.nanoTime() + TIME_LIMIT.toNanos();

    public PureHost(Environment environment) {
        this.environment = environment;
    }

    @Override
    public <T> T transaction(Isolation isolation, Supplier<T> body) {
        throw new IllegalStateException("Pure code opens no transaction");
    }

    @Override
    public <T> T attempt(Supplier<T> body) {
        return body.get();
    }

    @Override
    public <T> T asSystem(@Nullable String tenant, Supplier<T> body) {
        throw new IllegalStateException("Pure code has no policies to lift");
    }

    @Override
    public void checkDeadline() {
        if (System.nanoTime() - deadline > 0) {
            throw Failure.timeout();
        }
    }

    @Override
    public <T> T service(Class<T> kind) {
        return kind.cast(environment);
    }
}
