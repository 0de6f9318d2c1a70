package carrier.json;

import carrier.types.ArrayType;
import carrier.types.EnumType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.UnionType;
import carrier.types.Variant;
import carrier.value.FileValue;
import carrier.value.RecordValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a field holds when JSON does not give it. A read-only field with no default is never given by a caller, yet code
 * may read it, so it holds the zero of its type.
 */
final class Blanks {
    private Blanks() {}

    static @Nullable Object of(Field field) {
        return field.isRequired() ? zero(field.type()) : RecordValue.omitted(field);
    }

    private static @Nullable Object zero(Type type) {
        if (type instanceof RecordType record) {
            return new RecordValue(record.fields().stream().map(Blanks::of).toArray());
        }
        if (type instanceof EnumType enumeration) {
            return enumeration.variants().get(0);
        }
        if (type instanceof UnionType union) {
            // A variant that holds a record or a variant might lead back here, so it is the last choice.
            Variant least = Collections.min(
                    union.tags().variants(),
                    Comparator.comparingLong(variant -> union.fields(variant).stream()
                            .filter(field -> field.isRequired()
                                    && (field.type() instanceof UnionType || field.type() instanceof RecordType))
                            .count()));
            return new RecordValue(
                    Stream.concat(Stream.of(least), union.fields(least).stream().map(Blanks::of))
                            .toArray());
        }
        if (type instanceof ArrayType) {
            return List.of();
        }
        if (type == FileType.FILE) {
            return FileValue.of("", null, new byte[0]);
        }
        if (type instanceof MapType) {
            return Map.of();
        }
        return switch ((Scalar) type.bare()) {
            case STRING -> "";
            case INT -> 0L;
            case FLOAT -> 0.0;
            case DECIMAL -> BigDecimal.ZERO;
            case BOOL -> false;
            case UUID -> new UUID(0, 0);
            case TIME -> Instant.EPOCH;
            case DATE -> LocalDate.EPOCH;
            case DURATION -> Duration.ZERO;
            case JSON -> null;
        };
    }
}
