package carrier.eval;

import org.jspecify.annotations.Nullable;

/** The variables that {@code env} and {@code env_int} read. */
@FunctionalInterface
public interface Environment {
    @Nullable
    String get(String name);

    /** One of Carrier's own variables, without the spaces around it. It is empty if it is not set. */
    default String stripped(String name) {
        String value = get(name);
        return value == null ? "" : value.strip();
    }
}
