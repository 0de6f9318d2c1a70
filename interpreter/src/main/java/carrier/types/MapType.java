package carrier.types;

/**
 * {@code Map<T>}. A value is an ordered {@code Map} with string keys that nobody changes, and that may hold nulls.
 *
 * @param party whether it is {@code Party}: a {@code Map<String[]>} in which one string may be written for a list of one
 */
public record MapType(Type value, boolean party) implements Type {
    public MapType(Type value) {
        this(value, false);
    }

    @Override
    public String toString() {
        return party ? "Party" : "Map<" + value + ">";
    }
}
