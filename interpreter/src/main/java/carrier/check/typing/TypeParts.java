package carrier.check.typing;

import carrier.types.ArrayType;
import carrier.types.Field;
import carrier.types.FileType;
import carrier.types.FunctionType;
import carrier.types.MapType;
import carrier.types.OptionalType;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.TypeVariable;
import carrier.types.UnionType;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Looks inside types. */
public final class TypeParts {
    private TypeParts() {}

    /** Whether the type, or any at any depth within it, passes the test. */
    public static boolean any(Type type, Predicate<Type> test) {
        return any(type, test, new HashSet<>());
    }

    public static boolean holdsFile(Type type) {
        return any(type, part -> part == FileType.FILE);
    }

    public static boolean holdsHiddenField(Type type) {
        return any(
                type,
                part -> part instanceof RecordType record
                        && record.fields().stream().anyMatch(Field::isHidden));
    }

    /** Whether a signature's type still has a variable in it. Records never have one. */
    public static boolean isOpen(Type type) {
        return innermost(type) instanceof TypeVariable || type instanceof FunctionType;
    }

    /** What is left without {@code ?}, {@code []} and {@code Map}. */
    public static Type innermost(Type type) {
        if (type instanceof OptionalType optional) {
            return innermost(optional.inner());
        }
        if (type instanceof ArrayType array) {
            return innermost(array.element());
        }
        return type instanceof MapType map ? innermost(map.value()) : type;
    }

    private static boolean any(Type type, Predicate<Type> test, Set<RecordType> seen) {
        Type core = innermost(type);
        return test.test(core)
                || (core instanceof UnionType union
                        && union.records().stream().anyMatch(record -> any(record, test, seen)))
                || (core instanceof RecordType record
                        && seen.add(record)
                        && record.fields().stream().map(Field::type).anyMatch(inner -> any(inner, test, seen)));
    }
}
