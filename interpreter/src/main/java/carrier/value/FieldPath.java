package carrier.value;

import org.jspecify.annotations.Nullable;

/** The way to a part of a value, such as {@code lines[1].sku}. It is spelled out only when there is an error to name. */
public final class FieldPath {
    public static final FieldPath ROOT = new FieldPath(null, null, 0);

    /** A key may be the caller's text, and is repeated in the path of every error below it. */
    private static final int LONGEST_KEY = 64;

    private final @Nullable FieldPath parent;
    private final @Nullable String key;
    private final int index;
    private final int depth;

    private FieldPath(@Nullable FieldPath parent, @Nullable String key, int index) {
        this.parent = parent;
        this.key = key;
        this.index = index;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    public FieldPath key(String name) {
        return new FieldPath(this, name, 0);
    }

    public FieldPath item(int position) {
        return new FieldPath(this, null, position);
    }

    /** How many arrays and objects stand around the part. */
    public int depth() {
        return depth;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        spell(text);
        return text.toString();
    }

    private void spell(StringBuilder text) {
        if (parent == null) {
            return;
        }
        parent.spell(text);
        if (key == null) {
            text.append('[').append(index).append(']');
            return;
        }
        text.append(depth > 1 ? "." : "");
        key.codePoints().limit(LONGEST_KEY).map(FieldPath::printable).forEach(text::appendCodePoint);
        text.append(key.codePointCount(0, key.length()) > LONGEST_KEY ? "…" : "");
    }

    private static int printable(int codePoint) {
        return codePoint == 0 || Character.getType(codePoint) == Character.SURROGATE ? 0xFFFD : codePoint;
    }
}
