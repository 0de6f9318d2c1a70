package carrier.database;

import carrier.types.Scalar;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The value of one {@code ?}, with the codec that gives it its SQL type, also when it is null. */
public record Bind(ColumnCodec codec, @Nullable Object value) {
    public static Bind text(@Nullable String value) {
        return optional(Scalar.STRING, value);
    }

    public static Bind integer(@Nullable Long value) {
        return optional(Scalar.INT, value);
    }

    public static Bind bool(@Nullable Boolean value) {
        return optional(Scalar.BOOL, value);
    }

    public static Bind uuid(@Nullable UUID value) {
        return optional(Scalar.UUID, value);
    }

    public static Bind time(@Nullable Instant value) {
        return optional(Scalar.TIME, value);
    }

    private static Bind optional(Scalar type, @Nullable Object value) {
        return ColumnCodec.of(type.optional()).bind(value);
    }
}
