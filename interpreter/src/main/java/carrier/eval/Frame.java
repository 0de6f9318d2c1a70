package carrier.eval;

import org.jspecify.annotations.Nullable;

/** One call of a routine: a slot for each parameter and local. */
public final class Frame {
    final @Nullable Object[] slots;
    final Run run;
    final int depth;

    @Nullable
    Object result;

    Frame(int size, Run run, int depth) {
        this.slots = new Object[size];
        this.run = run;
        this.depth = depth;
    }
}
