package carrier.program;

import carrier.diagnostic.Span;
import carrier.types.RecordType;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A {@code crud}, with an entry for each operation that it serves. Its list and get give the view, if it has one. */
public record Crud(
        Model model,
        PathTemplate path,
        @Nullable String intent,
        List<Entry> entries,
        Listing listing,
        @Nullable View view,
        Span span) {

    /** What a crud can serve. */
    public enum Operation {
        LIST,
        GET,
        CREATE,
        UPDATE,
        DELETE,
        RESTORE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        public List<Method> methods() {
            return switch (this) {
                case LIST, GET -> List.of(Method.GET);
                case CREATE, RESTORE -> List.of(Method.POST);
                case UPDATE -> List.of(Method.PATCH, Method.PUT);
                case DELETE -> List.of(Method.DELETE);
            };
        }
    }

    /** One served operation. */
    public record Entry(
            Operation operation,
            Protection protection,
            Gate gate,
            boolean idempotent,
            @Nullable String intent,
            Span span) {}

    public @Nullable Entry entry(Operation operation) {
        return entries.stream()
                .filter(entry -> entry.operation == operation)
                .findFirst()
                .orElse(null);
    }

    /** What its list and get give for each row. */
    public RecordType item() {
        return view == null ? model.type() : view.type();
    }

    /** Where an operation is served. A row's parameter is named after the model's key, and comes last. */
    public PathTemplate pathOf(Operation operation) {
        return switch (operation) {
            case LIST, CREATE -> path;
            case GET, UPDATE, DELETE -> path.parameter(model.key().name());
            case RESTORE -> path.parameter(model.key().name()).literal("restore");
        };
    }
}
