package carrier.library;

import carrier.diagnostic.Diagnostics;
import carrier.syntax.Expression;
import carrier.types.DefaultValue;
import carrier.types.Type;
import org.jspecify.annotations.Nullable;

/** A parameter of a built-in or a function. With no default it is required. */
public record Parameter(
        String name,
        Type type,
        @Nullable DefaultValue defaultValue,
        @Nullable Shape shape) {
    /** Derives the type that an argument must have from how it is written, as a model's {@code where} does. */
    @FunctionalInterface
    public interface Shape {
        /** The type to check the argument against, or {@code Special.UNKNOWN} after reporting an error. */
        Type of(Expression argument, Diagnostics diagnostics);
    }

    public static Parameter required(String name, Type type) {
        return new Parameter(name, type, null, null);
    }

    public static Parameter optional(String name, Type type, @Nullable Object defaultValue) {
        return new Parameter(name, type, () -> defaultValue, null);
    }

    /** This parameter with a shape. Its own type is then that of its default, and the one that docs show. */
    public Parameter shaped(Shape how) {
        return new Parameter(name, type, defaultValue, how);
    }
}
