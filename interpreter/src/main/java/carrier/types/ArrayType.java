package carrier.types;

/** {@code T[]}. A value is a random-access {@code List} that nobody changes, and that may hold nulls. */
public record ArrayType(Type element) implements Type {
    @Override
    public String toString() {
        return element == Special.NEVER ? "[]" : element + "[]";
    }
}
