package carrier.check.code;

import carrier.check.typing.Defaults;
import carrier.diagnostic.Span;
import carrier.eval.Computed;
import carrier.eval.Node;
import carrier.types.Special;
import carrier.types.Type;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression.
 *
 * @param truncation a division of whole numbers that the value comes from, which must not be widened unnoticed
 */
record Typed(Node node, Type type, @Nullable Span truncation) {
    /** An expression whose error has been reported. */
    static final Typed UNKNOWN = new Typed(
            new Computed(() -> {
                throw Defaults.alreadyReported();
            }),
            Special.UNKNOWN);

    Typed(Node node, Type type) {
        this(node, type, null);
    }

    boolean isUnknown() {
        return type == Special.UNKNOWN;
    }
}
