package carrier.program;

import carrier.diagnostic.Span;
import carrier.types.Field;
import carrier.types.Type;
import java.util.List;

/**
 * A generation slot, which is {@code @>} and the rest of its line.
 *
 * @param routine the name of the code that holds it
 * @param scope the locals that it can see, each with its type at that point
 */
public record Slot(String description, Type type, String routine, List<Field> scope, Span span) {}
