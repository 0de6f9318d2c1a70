package carrier.format;

import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares two syntax trees but for their places. It reads the records by reflection, so no new node is overlooked. */
final class SameTree {
    private static final ClassValue<RecordComponent[]> PARTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    private SameTree() {}

    static boolean holds(@Nullable Object one, @Nullable Object other) {
        if (one instanceof List<?> ones && other instanceof List<?> others) {
            return sameItems(ones, others);
        }
        if (one == null || other == null || one.getClass() != other.getClass()) {
            return Objects.equals(one, other);
        }
        if (one instanceof Span || one instanceof Source) {
            return true;
        }
        return one instanceof Record ? sameParts(one, other) : one.equals(other);
    }

    private static boolean sameItems(List<?> ones, List<?> others) {
        boolean same = ones.size() == others.size();
        for (int i = 0; same && i < ones.size(); i++) {
            same = holds(ones.get(i), others.get(i));
        }
        return same;
    }

    private static boolean sameParts(Object one, Object other) {
        try {
            for (RecordComponent part : PARTS.get(one.getClass())) {
                if (!holds(part.getAccessor().invoke(one), part.getAccessor().invoke(other))) {
                    return false;
                }
            }
            return true;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("every node of the tree is a public record", e);
        }
    }
}
