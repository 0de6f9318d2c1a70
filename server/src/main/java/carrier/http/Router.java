package carrier.http;

import carrier.http.request.PercentEncoding;
import carrier.program.Method;
import carrier.program.PathTemplate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what answers a method and a path. From left to right a literal segment is tried before a parameter, and the
 * first whole match that has the method wins. Paths are taken as they are: dot segments are not resolved.
 */
public final class Router<T> {
    /** What was found, and the segments that stood for its parameters, still encoded. */
    public record Match<T>(T target, List<String> parameters) {}

    private static final class Node<T> {
        final Map<String, Node<T>> literals = new HashMap<>();
        final Map<Method, T> targets = new EnumMap<>(Method.class);

        @Nullable
        Node<T> parameter;

        Node<T> child(PathTemplate.Segment segment) {
            if (!segment.parameter()) {
                return literals.computeIfAbsent(segment.text(), text -> new Node<>());
            }
            if (parameter == null) {
                parameter = new Node<>();
            }
            return parameter;
        }
    }

    private final Node<T> root = new Node<>();

    /** Adds a target, unless one has that method and that shape of path already. */
    public boolean add(Method method, PathTemplate path, T target) {
        Node<T> node = root;
        for (PathTemplate.Segment segment : path.segments()) {
            node = node.child(segment);
        }
        return node.targets.putIfAbsent(method, target) == null;
    }

    public @Nullable Match<T> find(Method method, String path) {
        if (!path.startsWith("/")) {
            return null;
        }
        List<String> parameters = new ArrayList<>(2);
        T target = find(root, method, path, 1, parameters);
        return target == null ? null : new Match<>(target, parameters);
    }

    /** The methods that the path has a target for. */
    Set<Method> methods(String path) {
        Set<Method> methods = EnumSet.allOf(Method.class);
        methods.removeIf(method -> find(method, path) == null);
        return methods;
    }

    private @Nullable T find(Node<T> node, Method method, String path, int start, List<String> parameters) {
        if (start >= path.length()) {
            return node.targets.get(method);
        }
        int slash = path.indexOf('/', start);
        int end = slash < 0 ? path.length() : slash;
        String segment = path.substring(start, end);

        Node<T> literal = node.literals.get(PercentEncoding.decode(segment));
        T target = literal == null ? null : find(literal, method, path, end + 1, parameters);
        if (target == null && node.parameter != null && !segment.isEmpty()) {
            parameters.add(segment);
            target = find(node.parameter, method, path, end + 1, parameters);
            if (target == null) {
                parameters.remove(parameters.size() - 1);
            }
        }
        return target;
    }
}
