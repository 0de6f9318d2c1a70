package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.types.EnumType;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.types.Variant;
import carrier.value.RecordValue;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@code protocol}. Each of its routines takes the instance first, as a {@link carrier.eval.Self}.
 *
 * @param model the table of its current instances
 * @param type an instance: the model's columns, and then {@code actions}
 * @param initTargets the states that {@code init} can {@code become}. Like all targets, they are known once the code is checked
 * @param service how it is served, if it has a path
 */
public record Protocol(
        String name,
        @Nullable String intent,
        Model model,
        RecordType type,
        States states,
        List<Party> parties,
        Routine init,
        Set<Variant> initTargets,
        List<Permission> permissions,
        List<Deadline> deadlines,
        Listing listing,
        @Nullable Service service,
        Span span) {
    /** The fields that every instance begins with, in their order. */
    public enum Generated {
        ID,
        STATE,
        VERSION,
        PARTIES,
        OBSERVERS,
        CREATED_AT,
        UPDATED_AT,
        /** For each deadline that has run, the time that it ran for. */
        DEADLINES_RUN;

        public String field() {
            return name().toLowerCase(Locale.ROOT);
        }

        @SuppressWarnings("EnumOrdinal") // The order is the layout.
        public int index() {
            return ordinal();
        }

        public @Nullable Object of(RecordValue instance) {
            return instance.get(index());
        }
    }

    /** The last field of an instance, which is not stored. */
    public static final String ACTIONS = "actions";

    /** With none written there is one, {@code active}. */
    public record States(EnumType type, Variant initial, Set<Variant> finals) {}

    /** A party. One with a binding cannot be given. */
    public record Party(String name, @Nullable Routine binding) {}

    /** One way to be let in: matching all of some parties, of which there is at least one, and none of others. */
    public record Term(List<String> all, List<String> none) {}

    /**
     * A {@code permission}.
     *
     * @param targets the states that its body can {@code become}
     * @param body takes the arguments after the instance
     */
    public record Permission(
            String name,
            @Nullable String intent,
            RecordType parameters,
            Type result,
            List<Term> by,
            Set<Variant> states,
            Set<Variant> targets,
            boolean internal,
            Routine body,
            Span span) {}

    /**
     * A {@code deadline}.
     *
     * @param key what its runs are stored under
     * @param time is pure, and gives a {@code Time?}
     * @param targets the states that its body can {@code become}
     */
    public record Deadline(
            String key, Routine time, Set<Variant> states, Set<Variant> targets, Routine body, Span span) {}

    /** Where it is served, and to whom. */
    public record Service(PathTemplate path, Protection protection, Gate gate, boolean creates) {
        public PathTemplate instance() {
            return path.parameter(Generated.ID.field());
        }

        public PathTemplate history() {
            return instance().literal("history");
        }

        public PathTemplate stream() {
            return path.literal("stream");
        }
    }

    /** The columns of the fields that the program declares. */
    public List<Column> fields() {
        return model.columns()
                .subList(Generated.values().length, model.columns().size());
    }

    public Column column(Generated field) {
        return model.columns().get(field.index());
    }

    /** The permissions that have an endpoint, if it is served. */
    public List<Permission> published() {
        return permissions.stream().filter(permission -> !permission.internal).toList();
    }
}
