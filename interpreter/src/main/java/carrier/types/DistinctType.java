package carrier.types;

import carrier.diagnostic.Span;
import org.jspecify.annotations.Nullable;

/** {@code type Usd = distinct Decimal}. Only the checker tells it from its base, whose values it has. */
public record DistinctType(
        String name, Scalar base, @Nullable String intent, Span span) implements Type {
    @Override
    public String toString() {
        return name;
    }
}
