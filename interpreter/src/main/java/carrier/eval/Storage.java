package carrier.eval;

import carrier.types.Scalar;
import carrier.types.Type;
import carrier.value.Values;
import org.jspecify.annotations.Nullable;

/** How a slot holds its value. */
public enum Storage {
    INT,
    FLOAT,
    OBJECT,
    /** A {@code String} that can be assigned, and that an {@link Append} keeps in a buffer. */
    TEXT;

    public static Storage of(Type type) {
        Type bare = type.bare();
        return bare == Scalar.INT ? INT : bare == Scalar.FLOAT ? FLOAT : OBJECT;
    }

    public Node reader(int slot) {
        return switch (this) {
            case INT -> new IntRead(slot);
            case FLOAT -> new FloatRead(slot);
            case OBJECT -> new LocalRead(slot);
            case TEXT -> new TextRead(slot);
        };
    }

    void set(Frame frame, int slot, @Nullable Object value) {
        if (this == INT) {
            frame.setInteger(slot, Values.integer(value));
        } else if (this == FLOAT) {
            frame.setFloating(slot, Values.floating(value));
        } else {
            frame.setObject(slot, value);
        }
    }

    void evaluateInto(Frame frame, int slot, Node value) {
        if (this == INT) {
            frame.setInteger(slot, Operand.integer(value, frame));
        } else if (this == FLOAT) {
            frame.setFloating(slot, value.evaluateFloat(frame));
        } else {
            frame.setObject(slot, Operand.object(value, frame));
        }
    }
}
