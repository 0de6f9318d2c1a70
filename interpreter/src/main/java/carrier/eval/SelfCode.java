package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes of a protocol's code, whose first slot holds its {@link Self}. */
public final class SelfCode {
    private SelfCode() {}

    /** {@code self}. */
    public static Node read() {
        return new Node() {
            @Override
            public Object evaluate(Frame frame) {
                return self(frame).value();
            }
        };
    }

    /** {@code self.a.b = value}, given the place of each field in the record before it. */
    public static Step assign(List<Integer> path, Node value) {
        return new Step() {
            @Override
            public Flow execute(Frame frame) {
                Object assigned = value.evaluate(frame);
                Self self = self(frame);
                self.change(with(self.value(), path, assigned));
                return Flow.NEXT;
            }
        };
    }

    /** {@code as party { body }}. */
    public static Step actAs(Node party, Step body, Span span) {
        return new Step() {
            @Override
            public Flow execute(Frame frame) {
                try {
                    return self(frame).actingAs(Values.map(party.evaluate(frame)), () -> body.execute(frame));
                } catch (Failure failure) {
                    throw failure.at(span);
                }
            }
        };
    }

    private static RecordValue with(RecordValue record, List<Integer> path, @Nullable Object value) {
        int field = path.get(0);
        return record.with(
                field,
                path.size() == 1 ? value : with(Values.record(record.get(field)), path.subList(1, path.size()), value));
    }

    private static Self self(Frame frame) {
        return Values.as(Self.class, frame.object(0));
    }
}
