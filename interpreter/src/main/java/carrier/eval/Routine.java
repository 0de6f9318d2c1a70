package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Code that can be called: a function, an action, a handler or a setting. It may be recursive, so its body comes later. */
public final class Routine {
    /** The stack that a thread needs to check or run any program within the language's limits. */
    public static final long STACK_BYTES = 64L << 20;

    static final int DEEPEST_CALL = 200;

    private final String name;
    private final Span span;
    private @Nullable Step body;
    private int slots;
    private Isolation isolation = Isolation.READ_COMMITTED;

    public Routine(String name, Span span) {
        this.name = name;
        this.span = span;
    }

    /** Gives the routine its code, once, before anything runs. Its parameters are its first slots. */
    public void define(Step code, int slotCount) {
        body = code;
        slots = slotCount;
    }

    /** The level of a transaction round the whole routine: the highest that any block it can reach asks for. */
    public Isolation isolation() {
        return isolation;
    }

    public void setIsolation(Isolation level) {
        isolation = level;
    }

    /** Runs it to its end on this thread. Whatever goes wrong in the program is thrown as a {@link Failure}. */
    public @Nullable Object call(Host host, @Nullable Object... arguments) {
        Frame frame = newFrame(new Run(host), 0);
        System.arraycopy(arguments, 0, frame.slots, 0, arguments.length);
        try {
            return run(frame);
        } catch (StackOverflowError overflow) {
            throw tooDeep().leaving(name, span);
        }
    }

    Frame newFrame(Run run, int depth) {
        return new Frame(slots, run, depth);
    }

    @Nullable
    Object run(Frame frame) {
        try {
            Objects.requireNonNull(body).execute(frame);
            return frame.result;
        } catch (Failure failure) {
            throw failure.leaving(name, span);
        }
    }

    static Failure tooDeep() {
        return new Failure(500, "call_depth_exceeded", "Calls are nested more than 200 deep").uncatchable();
    }
}
