package carrier.eval;

import carrier.diagnostic.Span;
import carrier.value.Failure;
import carrier.value.Limits;
import carrier.value.ScalarText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A string made of the text of scalars: an interpolation, or {@code +} on strings. */
public final class Concatenation extends Node {
    private final Node[] parts;
    private final Span span;

    /** A first part that is a concatenation gives its own parts, so that {@code a + b + c} copies each once. */
    public Concatenation(List<Node> parts, Span span) {
        List<Node> flat = new ArrayList<>(parts);
        if (!flat.isEmpty() && flat.get(0) instanceof Concatenation first) {
            flat.remove(0);
            flat.addAll(0, List.of(first.parts));
        }
        flat.removeIf(part -> part instanceof Constant constant && "".equals(constant.value()));
        this.parts = flat.toArray(Node[]::new);
        this.span = span;
    }

    /** The parts after the first, if the first reads this {@code var}. */
    @Nullable
    Concatenation after(int slot) {
        return parts.length > 0 && parts[0] instanceof TextRead first && first.slot == slot
                ? new Concatenation(List.of(parts).subList(1, parts.length), span)
                : null;
    }

    @Override
    public Object evaluate(Frame frame) {
        return String.join("", texts(frame, 0));
    }

    /** The text of each part. Together they fit in a string, after so many other characters. */
    String[] texts(Frame frame, int before) {
        String[] texts = new String[parts.length];
        long length = before;
        for (int i = 0; i < texts.length && length <= Limits.STRING_LENGTH; i++) {
            texts[i] = ScalarText.of(Objects.requireNonNull(parts[i].evaluate(frame)));
            length += texts[i].length();
        }
        try {
            frame.run.spend(Run.HEAVY);
            Limits.checkStringLength(length);
        } catch (Failure failure) {
            throw failure.at(span);
        }
        return texts;
    }
}
