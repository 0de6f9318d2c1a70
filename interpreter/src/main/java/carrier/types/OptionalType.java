package carrier.types;

/** {@code T?}. A value is a {@code T} or Java's {@code null}. Made by {@link Type#optional}. */
public record OptionalType(Type inner) implements Type {
    @Override
    public String toString() {
        return inner + "?";
    }
}
