package carrier.types;

import carrier.diagnostic.Span;

/** {@code @via(Task.project_id)}: the foreign key that a field follows when its type is read as a view. */
public record Via(String model, String column, Span span) {
    @Override
    public String toString() {
        return model + "." + column;
    }
}
