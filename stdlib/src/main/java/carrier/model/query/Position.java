package carrier.model.query;

import org.jspecify.annotations.Nullable;

/** The place of a row in an {@link Order}: its value in the sorted column, and its key. */
public record Position(@Nullable Object value, Object key) {}
