package carrier.eval;

import carrier.diagnostic.Span;
import carrier.json.JsonWriter;
import carrier.types.Type;
import carrier.value.Failure;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code assert condition}. It fails with a line for the condition, and one for each value that explains it. */
public final class Assertion extends Step {
    public static final String CODE = "assertion_failed";

    private static final int LONGEST_VALUE = 2_000;

    private final Node condition;
    private final List<Witness> witnesses;
    private final Span span;

    public Assertion(Node condition, List<Witness> witnesses, Span span) {
        this.condition = condition;
        this.witnesses = witnesses;
        this.span = span;
    }

    @Override
    public Flow execute(Frame frame) {
        if (condition.evaluateBool(frame)) {
            return Flow.NEXT;
        }
        StringJoiner lines = new StringJoiner("\n").add("assert " + span.text());
        witnesses.forEach(witness -> witness.describe(frame, lines));
        throw new Failure(500, CODE, lines.toString()).uncatchable().at(span);
    }

    /** A part of the condition, which leaves its value in a slot so that it is evaluated only once. */
    public static final class Witness extends Node {
        private final Node part;
        private final Type type;
        private final int slot;
        private final Span span;

        public Witness(Node part, Type type, int slot, Span span) {
            this.part = part;
            this.type = type;
            this.slot = slot;
            this.span = span;
        }

        @Override
        public @Nullable Object evaluate(Frame frame) {
            Object value = part.evaluate(frame);
            frame.setObject(slot, value);
            return value;
        }

        private void describe(Frame frame, StringJoiner lines) {
            Object value = frame.object(slot);
            String text = value == null ? "null" : JsonWriter.stored(type).text(value);
            if (!text.equals(span.text())) {
                lines.add(span.text() + " is "
                        + (text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "…" : text));
            }
        }
    }
}
