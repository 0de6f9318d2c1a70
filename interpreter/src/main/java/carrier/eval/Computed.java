package carrier.eval;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that needs nothing from the frame but is not known yet when its node is made, such as a default. */
public final class Computed extends Node {
    private final Supplier<@Nullable Object> value;

    public Computed(Supplier<@Nullable Object> value) {
        this.value = value;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        return value.get();
    }
}
