package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.syntax.Expression;
import carrier.syntax.Operator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Learns from a condition which locals and field paths are not null. A {@code var} can change, so it learns nothing of one. */
final class Narrowing {
    /** The path of {@code self}, which has the first slot. */
    static final String SELF = "0";

    static final String SELF_HELP =
            "bind it with `let` and test that; a test of `self` ends at an assignment, an action, a permission or a loop";

    private final Scope scope;
    private final List<Span> changes = new ArrayList<>();

    Narrowing(Scope scope) {
        this.scope = scope;
    }

    /** The paths that are not null when the condition comes out this way. */
    Set<String> present(Expression condition, boolean outcome) {
        if (condition instanceof Expression.Group group) {
            return present(group.inner(), outcome);
        }
        if (condition instanceof Expression.Not not) {
            return present(not.operand(), !outcome);
        }
        if (!(condition instanceof Expression.Binary binary)) {
            return Set.of();
        }
        Operator operator = binary.operator();
        if (operator == Operator.AND || operator == Operator.OR) {
            Set<String> left = new HashSet<>(present(binary.left(), outcome));
            if (changesSelf(binary.right().span())) {
                left.removeIf(path -> path.startsWith(SELF + "."));
            }
            Set<String> right = present(binary.right(), outcome);
            return outcome == (operator == Operator.AND) ? Facts.union(left, right) : Facts.intersection(left, right);
        }
        if (operator != (outcome ? Operator.NOT_EQUAL : Operator.EQUAL)) {
            return Set.of();
        }
        if (binary.right() instanceof Expression.Null) {
            return pathsOf(binary.left());
        }
        return binary.left() instanceof Expression.Null ? pathsOf(binary.right()) : Set.of();
    }

    /** Notes a call that may change {@code self}, and so undo what a test to its left has found. */
    void noteChange(Span call) {
        changes.add(call);
    }

    private boolean changesSelf(Span code) {
        return changes.stream().anyMatch(call -> code.start() <= call.start() && call.end() <= code.end());
    }

    /** Whether a value is a protocol's {@code self}, or a field of it at any depth. */
    boolean isInSelf(Expression value) {
        if (value instanceof Expression.Group group) {
            return isInSelf(group.inner());
        }
        if (value instanceof Expression.Access access) {
            return isInSelf(access.target());
        }
        Local local = value instanceof Expression.Reference reference ? scope.find(reference.name()) : null;
        return local != null && local.kind == Local.Kind.SELF;
    }

    /** The path of a value and those that lead to it: {@code a?.b} is not null only if {@code a} is not. */
    Set<String> pathsOf(Expression value) {
        Set<String> paths = new HashSet<>();
        for (String path = path(value); path != null; path = parent(path)) {
            paths.add(path);
        }
        return paths;
    }

    private static @Nullable String parent(String path) {
        int dot = path.lastIndexOf('.');
        return dot < 0 ? null : path.substring(0, dot);
    }

    /** A local's slot and the fields after it; none for any other expression. */
    @Nullable
    String path(Expression value) {
        if (value instanceof Expression.Group group) {
            return path(group.inner());
        }
        if (value instanceof Expression.Access access) {
            String target = path(access.target());
            return target == null ? null : target + "." + access.field().text();
        }
        Local local = value instanceof Expression.Reference reference ? scope.find(reference.name()) : null;
        return local == null || local.kind == Local.Kind.VAR ? null : Integer.toString(local.slot);
    }
}
