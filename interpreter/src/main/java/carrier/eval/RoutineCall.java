package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import org.jspecify.annotations.Nullable;

/** A call of one of the program's functions or actions. */
public final class RoutineCall extends Node {
    private final Routine routine;
    private final ArgumentList arguments;
    private final Span span;

    public RoutineCall(Routine routine, ArgumentList arguments, Span span) {
        this.routine = routine;
        this.arguments = arguments;
        this.span = span;
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        Frame callee = routine.newFrame(frame.run, frame.depth + 1);
        arguments.evaluateInto(callee.slots, frame);
        try {
            if (callee.depth > Routine.DEEPEST_CALL) {
                throw Routine.tooDeep();
            }
            frame.run.spend(Run.LIGHT);
            return routine.run(callee);
        } catch (Failure failure) {
            throw failure.at(span);
        }
    }
}
