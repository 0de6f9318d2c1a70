package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of one of the program's functions or actions. Numbers go in and come out unboxed. */
public final class RoutineCall extends Node {
    private final Routine routine;
    private final ArgumentList.@Nullable Passed first;
    private final Span span;

    public RoutineCall(Routine routine, List<Storage> parameters, ArgumentList arguments, Span span) {
        this.routine = routine;
        this.first = arguments.passedAs(parameters);
        this.span = span;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        int caller = frame.base;
        Node body = enter(frame);
        try {
            return body.evaluate(frame);
        } catch (Failure failure) {
            throw routine.leftBy(failure).at(span);
        } finally {
            leave(frame, caller);
        }
    }

    @Override
    public long evaluateInt(Frame frame) {
        int caller = frame.base;
        Node body = enter(frame);
        try {
            return body.evaluateInt(frame);
        } catch (Failure failure) {
            throw routine.leftBy(failure).at(span);
        } finally {
            leave(frame, caller);
        }
    }

    @Override
    public double evaluateFloat(Frame frame) {
        int caller = frame.base;
        Node body = enter(frame);
        try {
            return body.evaluateFloat(frame);
        } catch (Failure failure) {
            throw routine.leftBy(failure).at(span);
        } finally {
            leave(frame, caller);
        }
    }

    /** Passes the arguments, makes the routine's slots the running ones, and gives its body. */
    private Node enter(Frame frame) {
        int start = frame.reserve(routine.slotCount());
        try {
            for (var argument = first; argument != null; argument = argument.next()) {
                argument.storage().evaluateInto(frame, start - frame.base + argument.slot(), argument.value());
            }
            admit(frame);
        } catch (RuntimeException fault) {
            frame.release(start, true);
            throw fault;
        }
        frame.base = start;
        frame.depth++;
        return routine.body();
    }

    private void admit(Frame frame) {
        try {
            if (frame.depth >= Routine.DEEPEST_CALL) {
                throw Routine.tooDeep();
            }
            frame.run.spend(Run.LIGHT);
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }

    private void leave(Frame frame, int caller) {
        frame.release(frame.base, routine.holdsObjects());
        frame.base = caller;
        frame.depth--;
    }
}
