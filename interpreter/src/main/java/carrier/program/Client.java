package carrier.program;

import carrier.diagnostic.Span;
import org.jspecify.annotations.Nullable;

/**
 * A {@code client}. Its settings always have {@code base_url}.
 *
 * @param headers a string for each header, by its name as written
 */
public record Client(String name, @Nullable String intent, Settings settings, Settings headers, Span span) {}
