package carrier.check.typing;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.MapType;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the type of a value that may come from either of two places. No field is lost in it, and none is unhidden. */
public final class CommonType {
    private final Set<List<RecordType>> underWay = new HashSet<>();

    private CommonType() {}

    /** A type that both fit, if there is one. */
    public static @Nullable Type of(Type a, Type b) {
        return new CommonType().join(a, b);
    }

    private @Nullable Type join(Type a, Type b) {
        if (a.equals(b) || b == Special.NEVER || a == Special.UNKNOWN) {
            return a;
        }
        if (a == Special.NEVER || b == Special.UNKNOWN) {
            return b;
        }
        if (a == Special.VOID || b == Special.VOID) {
            return null;
        }
        if (a == Special.NULL || b == Special.NULL) {
            return (a == Special.NULL ? b : a).optional();
        }
        if (a.isOptional() || b.isOptional()) {
            Type inner = join(a.required(), b.required());
            return inner == null ? null : inner.optional();
        }
        if (a == Scalar.JSON || b == Scalar.JSON) {
            return Scalar.JSON;
        }
        if (a.isNumber() && b.isNumber()) {
            return a == Scalar.INT ? b : b == Scalar.INT ? a : null;
        }
        if (a instanceof ArrayType x && b instanceof ArrayType y) {
            Type element = join(x.element(), y.element());
            return element == null ? null : element.array();
        }
        if (a instanceof MapType x && b instanceof MapType y) {
            Type value = join(x.value(), y.value());
            return value == null ? null : new MapType(value);
        }
        return a instanceof RecordType x && b instanceof RecordType y ? records(x, y) : null;
    }

    /** Two records with the same field names; none for two different recursive types. */
    private @Nullable Type records(RecordType a, RecordType b) {
        if (a.fields().size() != b.fields().size() || !underWay.add(List.of(a, b))) {
            return null;
        }
        List<Field> fields = new ArrayList<>();
        for (Field first : a.fields()) {
            Field second = b.field(first.name());
            Type type = second == null ? null : join(first.type(), second.type());
            if (second == null || type == null) {
                return null;
            }
            Field joined = first.withType(type).withExposure(second.isHidden() ? second.exposure() : first.exposure());
            fields.add(second.mayBeAbsent() ? joined.absentable() : joined);
        }
        underWay.remove(List.of(a, b));
        return fields.equals(a.fields()) ? a : RecordType.inline(fields);
    }
}
