package carrier.types;

import carrier.diagnostic.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field of a record type. One that may be absent, as in a {@code Partial}, holds {@code RecordValue.ABSENT} when it
 * is: it then reads as {@code null}, and is left out of JSON.
 */
public record Field(
        String name,
        Type type,
        @Nullable DefaultValue defaultValue,
        List<Constraint> constraints,
        Exposure exposure,
        boolean mayBeAbsent,
        @Nullable String intent,
        @Nullable Via via,
        Span span) {

    /** How far callers of the service get at a field. */
    public enum Exposure {
        OPEN,
        /** Only code sets it: in a request body it is ignored. */
        READONLY,
        /** Read-only, and left out of all JSON but that which the runtime stores for itself. */
        HIDDEN
    }

    public static Field of(String name, Type type) {
        return new Field(name, type, null, List.of(), Exposure.OPEN, false, null, null, Span.BUILT_IN);
    }

    public boolean isHidden() {
        return exposure == Exposure.HIDDEN;
    }

    /** Whether a value must be given for it. */
    public boolean isRequired() {
        return !mayBeAbsent && defaultValue == null && !type.isOptional();
    }

    /** The type of reading it. */
    public Type readType() {
        return mayBeAbsent ? type.optional() : type;
    }

    /** This field as it is in a {@code Partial}. */
    public Field absentable() {
        return new Field(name, type, null, constraints, exposure, true, intent, via, span);
    }

    public Field withType(Type other) {
        return new Field(name, other, defaultValue, constraints, exposure, mayBeAbsent, intent, via, span);
    }

    public Field withDefault(@Nullable DefaultValue other) {
        return new Field(name, type, other, constraints, exposure, mayBeAbsent, intent, via, span);
    }

    public Field withConstraints(List<Constraint> other) {
        return new Field(name, type, defaultValue, other, exposure, mayBeAbsent, intent, via, span);
    }

    public Field withExposure(Exposure other) {
        return new Field(name, type, defaultValue, constraints, other, mayBeAbsent, intent, via, span);
    }

    public Field withIntent(@Nullable String other) {
        return new Field(name, type, defaultValue, constraints, exposure, mayBeAbsent, other, via, span);
    }

    public Field withVia(@Nullable Via other) {
        return new Field(name, type, defaultValue, constraints, exposure, mayBeAbsent, intent, other, span);
    }
}
