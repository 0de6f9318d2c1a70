package carrier.eval;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What running code needs from outside the language. One host serves one request, on one thread at a time. */
public interface Host {
    /** Runs a body in a transaction, or under a savepoint inside one. It commits unless the body throws. */
    <T> T transaction(Isolation isolation, Supplier<T> body);

    /** Runs the body of a {@code try}. Inside a transaction, its database work is undone if it throws. */
    <T> T attempt(Supplier<T> body);

    /** Runs a body with the policies lifted: inside one tenant, or for all of them if none is given. */
    <T> T asSystem(@Nullable String tenant, Supplier<T> body);

    /** Throws {@code Failure.timeout()} if the time is up. */
    void checkDeadline();

    /** What a built-in was linked to, such as the {@link Environment} or the clock. */
    <T> T service(Class<T> kind);
}
