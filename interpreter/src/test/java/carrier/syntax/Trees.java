package carrier.syntax;

import carrier.diagnostic.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks into any node of the syntax tree. */
final class Trees {
    private Trees() {}

    /** A node as {@code Kind(parts)}, with names, numbers and operators bare, and no spans or absent parts. */
    static String show(Object node) {
        if (node instanceof Name || node instanceof Expression.Reference || node instanceof Expression.Numeral) {
            return show(parts(node).findFirst().orElseThrow());
        } else if (node instanceof Expression.Binary binary) {
            return "(" + show(binary.left()) + " " + binary.operator().symbol() + " " + show(binary.right()) + ")";
        } else if (node instanceof List<?>) {
            return "[" + showParts(node) + "]";
        }
        return node instanceof Record ? node.getClass().getSimpleName() + "(" + showParts(node) + ")" : node.toString();
    }

    private static String showParts(Object node) {
        return parts(node)
                .filter(part -> !(part instanceof Span) && !part.equals(List.of()) && !part.equals(false))
                .map(Trees::show)
                .collect(Collectors.joining(" "));
    }

    /** A node and all that is in it. */
    static Stream<Object> walk(Object node) {
        return Stream.concat(Stream.of(node), parts(node).flatMap(Trees::walk));
    }

    private static Stream<?> parts(Object node) {
        if (node instanceof List<?> list) {
            return list.stream();
        }
        if (!(node instanceof Record) || node instanceof Span) {
            return Stream.empty();
        }
        return Arrays.stream(node.getClass().getRecordComponents())
                .map(component -> {
                    try {
                        return component.getAccessor().invoke(node);
                    } catch (ReflectiveOperationException e) {
                        throw new LinkageError("cannot read " + component, e);
                    }
                })
                .filter(Objects::nonNull);
    }
}
