package carrier.schema.layout;

import org.jspecify.annotations.Nullable;

/** A table or a column, which {@code @renamed_from} can give the data of another. */
public interface Renamable {
    String name();

    @Nullable
    String formerName();
}
