package carrier.syntax;

import org.jspecify.annotations.Nullable;

/** An argument of a call or an annotation: {@code value} or {@code label: value}. */
public record Argument(@Nullable Name label, Expression value) {}
