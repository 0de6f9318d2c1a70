package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.library.Effect;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call of an action, or of a built-in that uses the database.
 *
 * @param transaction the outermost block round it in its own procedure
 * @param repeated whether it stands in a loop or a lambda
 * @param before the places, in its procedure's uses, of those that can run directly before it
 * @param origins for each parameter that is given, the parameters of its own procedure that the argument derives from
 */
public record Use(
        Target target,
        Span span,
        @Nullable TransactionBlock transaction,
        boolean repeated,
        Set<Integer> before,
        Map<String, Set<String>> origins) {

    /** What is called. */
    public sealed interface Target {}

    /** One of the program's actions. */
    public record Action(Procedure procedure) implements Target {}

    /** A built-in of a namespace or of a model. */
    public record Primitive(String owner, boolean ofModel, String name, Effect effect) implements Target {}

    /** The names of what it passes on to these parameters. */
    public List<String> originsOf(Set<String> parameters) {
        return parameters.stream()
                .flatMap(name -> origins.getOrDefault(name, Set.of()).stream())
                .toList();
    }
}
