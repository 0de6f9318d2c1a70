package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code public}, which has no auth, or {@code protect Auth roles [a, b]}. A role is a word or a string. */
public record Access(@Nullable Name auth, @Nullable List<Name> roles, Span span) {}
