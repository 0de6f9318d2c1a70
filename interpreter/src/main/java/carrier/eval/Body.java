package carrier.eval;

import org.jspecify.annotations.Nullable;

/** What a built-in does. It gives a value of its result type, or throws a {@code Failure}. */
@FunctionalInterface
public interface Body {
    @Nullable
    Object call(Arguments arguments);
}
