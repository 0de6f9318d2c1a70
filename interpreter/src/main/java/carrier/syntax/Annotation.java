package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.List;

/** {@code @name} or {@code @name(arguments)}. The name has no {@code @}. */
public record Annotation(Name name, List<Argument> arguments, Span span) {}
