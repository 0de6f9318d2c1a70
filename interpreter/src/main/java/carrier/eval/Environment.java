package carrier.eval;

import org.jspecify.annotations.Nullable;

/** The variables that {@code env} and {@code env_int} read. */
@FunctionalInterface
public interface Environment {
    @Nullable
    String get(String name);
}
