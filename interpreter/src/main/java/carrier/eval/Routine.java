package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Code that can be called: a function, an action, a handler or a setting. It may be recursive, so its body comes later. */
public final class Routine {
    /** The stack that a thread needs to check or run any program within the language's limits. */
    public static final long STACK_BYTES = 64L << 20;

    public static final int DEEPEST_CALL = 200;

    private final String name;
    private final Span span;
    private @Nullable Node body;
    private Storage[] slots = {};
    private boolean holdsObjects;
    private Isolation isolation = Isolation.READ_COMMITTED;

    public Routine(String name, Span span) {
        this.name = name;
        this.span = span;
    }

    /** A routine of one parameter, whose code is Java's. */
    public static Routine of(String name, Span span, Body code) {
        Routine routine = new Routine(name, span);
        Node parameter = Storage.OBJECT.reader(0);
        routine.define(
                new Return(new Node() {
                    @Override
                    public @Nullable Object evaluate(Frame frame) {
                        return code.call(new Arguments(frame.run.host, parameter.evaluate(frame)));
                    }
                }),
                List.of(Storage.OBJECT));
        return routine;
    }

    public Span span() {
        return span;
    }

    /** Gives the routine its code, once, before anything runs. Its parameters are its first slots. */
    public void define(Step code, List<Storage> storage) {
        Node value = code.returned(Constant.NULL);
        body = value != null ? value : new Block(code, Constant.NULL);
        slots = storage.toArray(Storage[]::new);
        holdsObjects = storage.contains(Storage.OBJECT) || storage.contains(Storage.TEXT);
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
        Frame frame = new Frame(new Run(host));
        frame.reserve(slots.length);
        for (int i = 0; i < arguments.length; i++) {
            slots[i].set(frame, i, arguments[i]);
        }
        try {
            return body().evaluate(frame);
        } catch (Failure failure) {
            throw leftBy(failure);
        } catch (StackOverflowError overflow) {
            throw leftBy(tooDeep());
        }
    }

    Node body() {
        return Objects.requireNonNull(body);
    }

    int slotCount() {
        return slots.length;
    }

    boolean holdsObjects() {
        return holdsObjects;
    }

    Failure leftBy(Failure failure) {
        return failure.leaving(name, span);
    }

    public static Failure tooDeep() {
        return new Failure(500, "call_depth_exceeded", "Calls are nested more than 200 deep").uncatchable();
    }
}
