package carrier.syntax;

import carrier.diagnostic.Span;
import org.jspecify.annotations.Nullable;

/**
 * {@code pattern => body} in a {@code match}. The pattern is a name, a dotted name, a call that binds fields, a literal or a negated number, and
 * absent for {@code else}. The span is that of the pattern or the {@code else}.
 */
public record Arm<T>(@Nullable Expression pattern, T body, Span span) {}
