package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Numbers;

/** An {@code Int} local plus a constant, as in {@code n - 1}: so common that it is a leaf. */
final class LocalPlusConstant extends Node {
    private final int slot;
    private final long amount;
    private final Span span;

    LocalPlusConstant(IntRead local, long amount, Span span) {
        this.slot = local.slot;
        this.amount = amount;
        this.span = span;
    }

    @Override
    public Object evaluate(Frame frame) {
        return evaluateInt(frame);
    }

    @Override
    public long evaluateInt(Frame frame) {
        try {
            return Math.addExact(frame.integer(slot), amount);
        } catch (ArithmeticException overflow) {
            throw Numbers.overflow().at(span);
        }
    }
}
