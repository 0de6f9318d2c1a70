package carrier.generate;

import carrier.diagnostic.Span;
import carrier.syntax.Expression;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Searches syntax trees. They are records and lists all through, so no kind of node can be overlooked. */
final class Trees {
    private Trees() {}

    /** Every expression in a tree, at any depth. */
    static List<Expression> expressions(Object root) {
        List<Expression> found = new ArrayList<>();
        Deque<Object> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            Object node = open.pop();
            if (node instanceof Expression expression) {
                found.add(expression);
            }
            if (node instanceof List<?> list) {
                open.addAll(list);
            } else if (node instanceof Record && !(node instanceof Span)) {
                for (RecordComponent part : node.getClass().getRecordComponents()) {
                    Optional.ofNullable(read(part, node)).ifPresent(open::push);
                }
            }
        }
        return found;
    }

    private static @Nullable Object read(RecordComponent part, Object node) {
        try {
            return part.getAccessor().invoke(node);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the records of a syntax tree are public", e);
        }
    }
}
