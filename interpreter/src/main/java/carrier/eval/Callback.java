package carrier.eval;

import org.jspecify.annotations.Nullable;

/** An {@code x => expression} as a built-in receives it. It is valid only until the built-in returns. */
public interface Callback {
    @Nullable
    Object apply(@Nullable Object argument);

    @Nullable
    Object apply(@Nullable Object first, @Nullable Object second);
}
