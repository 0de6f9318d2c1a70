package carrier.eval;

import org.jspecify.annotations.Nullable;

/** A value widened or cut down to the type that its place expects. */
public final class Converted extends Node {
    private final Node value;
    private final Conversion conversion;

    private Converted(Node value, Conversion conversion) {
        this.value = value;
        this.conversion = conversion;
    }

    public static Node of(Node value, Conversion conversion) {
        if (conversion == Conversion.NONE) {
            return value;
        }
        // A constant never holds a record, so converting it reads no default.
        return value instanceof Constant constant
                ? new Constant(conversion.apply(constant.value()))
                : new Converted(value, conversion);
    }

    @Override
    public @Nullable Object evaluate(Frame frame) {
        frame.run.spend(Run.HEAVY);
        return conversion.apply(value.evaluate(frame));
    }
}
