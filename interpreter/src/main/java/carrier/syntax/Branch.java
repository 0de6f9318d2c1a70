package carrier.syntax;

/** One {@code if condition { body }} in a chain of them. */
public record Branch<T>(Expression condition, T body) {}
