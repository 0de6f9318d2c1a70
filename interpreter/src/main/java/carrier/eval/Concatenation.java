package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import carrier.value.Limits;
import carrier.value.ScalarText;
import java.util.List;
import java.util.Objects;

/** A string made of the text of scalars: an interpolation, or {@code +} on strings. */
public final class Concatenation extends Node {
    private final Node[] parts;
    private final Span span;

    public Concatenation(List<Node> parts, Span span) {
        this.parts = parts.toArray(Node[]::new);
        this.span = span;
    }

    @Override
    public Object evaluate(Frame frame) {
        String[] texts = new String[parts.length];
        long length = 0;
        for (int i = 0; i < texts.length; i++) {
            texts[i] = ScalarText.of(Objects.requireNonNull(parts[i].evaluate(frame)));
            length += texts[i].length();
        }
        try {
            frame.run.spend(Run.HEAVY);
            Limits.checkStringLength(length);
        } catch (Failure failure) {
            throw failure.at(span);
        }
        return String.join("", texts);
    }
}
