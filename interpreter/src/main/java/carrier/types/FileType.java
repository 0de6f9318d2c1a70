package carrier.types;

import java.util.List;

/** {@code File}. A value is a {@code FileValue}. Its JSON only describes it, so none is ever read from JSON. */
public enum FileType implements Type {
    FILE;

    /** What code can read of a file, and what its JSON holds. */
    public static final RecordType DESCRIPTION = RecordType.builtIn(
            "File",
            "A file, without its bytes.",
            List.of(
                    Field.of("name", Scalar.STRING),
                    Field.of("content_type", Scalar.STRING),
                    Field.of("size", Scalar.INT).withIntent("In bytes.")));

    /** What {@code @size} asks of a value. */
    public interface Sized {
        long size();
    }

    @Override
    public String toString() {
        return "File";
    }
}
