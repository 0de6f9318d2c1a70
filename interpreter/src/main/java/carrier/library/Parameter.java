package carrier.library;

import carrier.diagnostic.Diagnostics;
import carrier.syntax.Expression;
import carrier.types.DefaultValue;
import carrier.types.Scalar;
import carrier.types.Type;
import carrier.types.TypeVariable;
import org.jspecify.annotations.Nullable;

/** A parameter of a built-in or a function. With no default it is required. */
public record Parameter(
        String name,
        Type type,
        Kind kind,
        @Nullable DefaultValue defaultValue,
        @Nullable Shape shape) {
    /** What an argument is. */
    public enum Kind {
        VALUE,
        /** A plain string that spells a type, which the parameter's type variable then stands for. */
        TYPE_NAME,
        /** A plain string that names a job, whose payload type the parameter's type variable then stands for. */
        JOB_NAME,
        /** A string that names an event. If it is plain, the parameter's type variable stands for that event. */
        EVENT_NAME,
        /** A plain string that names a client. */
        CLIENT_NAME,
        /** A plain string that names the type that a model's rows are read as, which the result then holds. */
        VIEW_NAME,
        /** A string literal. The built-in reads it as written, and gets the texts of its interpolated values as an array. */
        TEMPLATE,
        /** The last parameter: any number of values, each of its own type and each an argument of its own. */
        REST
    }

    /** Derives the type that an argument must have from how it is written, as a model's {@code where} does. */
    @FunctionalInterface
    public interface Shape {
        /** The type to check the argument against, or {@code Special.UNKNOWN} after reporting an error. */
        Type of(Expression argument, Diagnostics diagnostics);
    }

    public static Parameter required(String name, Type type) {
        return new Parameter(name, type, Kind.VALUE, null, null);
    }

    public static Parameter typeName(String name, TypeVariable variable) {
        return new Parameter(name, variable, Kind.TYPE_NAME, null, null);
    }

    public static Parameter jobName(String name, TypeVariable payload) {
        return new Parameter(name, payload, Kind.JOB_NAME, null, null);
    }

    public static Parameter eventName(String name, TypeVariable event) {
        return new Parameter(name, event, Kind.EVENT_NAME, null, null);
    }

    public static Parameter clientName(String name) {
        return new Parameter(name, Scalar.STRING, Kind.CLIENT_NAME, null, null);
    }

    public static Parameter viewName(String name) {
        return new Parameter(name, Scalar.STRING.optional(), Kind.VIEW_NAME, () -> null, null);
    }

    public static Parameter template(String name) {
        return new Parameter(name, Scalar.STRING.array(), Kind.TEMPLATE, null, null);
    }

    public static Parameter rest(String name) {
        return new Parameter(name, TypeVariable.U, Kind.REST, null, null);
    }

    public static Parameter optional(String name, Type type, @Nullable Object defaultValue) {
        return new Parameter(name, type, Kind.VALUE, () -> defaultValue, null);
    }

    /** This parameter with a shape. Its own type is then that of its default, and the one that docs show. */
    public Parameter shaped(Shape how) {
        return new Parameter(name, type, kind, defaultValue, how);
    }
}
