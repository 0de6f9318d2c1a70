package carrier.types;

/** {@code Map<T>}. A value is an ordered {@code Map} with string keys that nobody changes, and that may hold nulls. */
public record MapType(Type value) implements Type {
    @Override
    public String toString() {
        return "Map<" + value + ">";
    }
}
