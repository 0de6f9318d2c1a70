package carrier.eval;

import carrier.syntax.Operator;

/** An {@code Int} local compared with a constant, as in {@code n < 2}: so common that it is a leaf. */
final class LocalInRange extends Condition {
    private final int slot;
    private final long least;
    private final long most;
    private final boolean ifWithin;

    private LocalInRange(int slot, long least, long most, boolean ifWithin) {
        this.slot = slot;
        this.least = least;
        this.most = most;
        this.ifWithin = ifWithin;
    }

    /** Each operator asks whether the value is, or is not, in a range that has the constant at one end. */
    static LocalInRange of(Operator operator, int slot, long constant) {
        return switch (operator) {
            case AT_MOST, GREATER -> new LocalInRange(slot, Long.MIN_VALUE, constant, operator == Operator.AT_MOST);
            case AT_LEAST, LESS -> new LocalInRange(slot, constant, Long.MAX_VALUE, operator == Operator.AT_LEAST);
            default -> new LocalInRange(slot, constant, constant, operator == Operator.EQUAL);
        };
    }

    @Override
    public boolean evaluateBool(Frame frame) {
        long value = frame.integer(slot);
        return (least <= value && value <= most) == ifWithin;
    }
}
