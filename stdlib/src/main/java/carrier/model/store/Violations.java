package carrier.model.store;

import carrier.database.Query;
import carrier.database.SqlFailures;
import carrier.database.Violation;
import carrier.program.Column;
import carrier.program.Model;
import carrier.schema.layout.Names;
import carrier.types.ArrayType;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the caller which fields made PostgreSQL refuse a write. */
final class Violations {
    private Violations() {}

    static Query.Translator ofWrite(Table table, Written written) {
        return violation -> {
            List<Column> columns = Names.constraints(table.model()).get(violation.constraint());
            return switch (violation.kind()) {
                case UNIQUE -> columns == null ? null : taken(table.model(), columns);
                // A check keeps a child to its own tenant where the tenant is the parent's key.
                case FOREIGN_KEY, CHECK -> columns == null ? null : orphan(columns.get(0));
                case TOO_LONG -> tooLong(columns == null ? indexed(table) : columns, written);
                case NOT_NULL -> null;
            };
        };
    }

    /** For a delete that is for good. A soft-deleted child holds its parent too, since it may be restored. */
    static Query.Translator ofDelete(Table table) {
        return violation -> violation.kind() != Violation.Kind.FOREIGN_KEY
                ? null
                : table.allModels().stream()
                        .filter(child -> child.table().equals(violation.table()))
                        .findFirst()
                        .map(child -> referenced(table, child, child.isSoftDeleted() ? ", live or soft-deleted" : ""))
                        .orElse(null);
    }

    static Failure referenced(Table deleted, Model child, String which) {
        return ProblemCode.CONFLICT.failure("The %s cannot be deleted while rows of %s depend on it%s"
                .formatted(deleted.model().name(), child.name(), which));
    }

    /** For a write that touched no row, for a reason that was gone when it was looked for. */
    static Failure collided() {
        return SqlFailures.collision();
    }

    static Failure stale(Model model, String field, @Nullable Object current) {
        return ProblemCode.VERSION_CONFLICT
                .failure("The " + model.name() + " has changed since it was read. Read it again")
                .withErrors(List.of(new FieldError(field, "is now " + current)));
    }

    static Failure taken(Model model, List<Column> columns) {
        List<Column> shown =
                columns.stream().filter(column -> !column.field().isHidden()).toList();
        String fields = shown.stream().map(Column::name).collect(Collectors.joining("` and `", "`", "`"));
        String complaint = columns.size() == 1 ? "is taken" : "is part of a combination that is taken";
        return ProblemCode.CONFLICT
                .failure("Another " + model.name() + " has the same " + (shown.isEmpty() ? "unique value" : fields))
                .withErrors(shown.stream()
                        .map(column -> new FieldError(column.name(), complaint))
                        .toList());
    }

    private static @Nullable Failure orphan(Column column) {
        return column.parent() == null ? null : invalid(column.name(), Parents.complaint(column));
    }

    /** PostgreSQL does not say which value is at fault, so the longest is named. */
    private static @Nullable Failure tooLong(List<Column> columns, Written written) {
        String path = null;
        int longest = 0;
        for (int i = 0; i < written.rows().size(); i++) {
            for (Column column : columns) {
                int length = Objects.toString(written.rows().get(i).get(column.index()), "")
                        .length();
                if (length > longest) {
                    longest = length;
                    path = written.path(i, column).toString();
                }
            }
        }
        return path == null ? null : invalid(path, "is too long for its index, which holds about 2,700 bytes");
    }

    private static List<Column> indexed(Table table) {
        Model model = table.model();
        List<Column> columns = new ArrayList<>(List.of(table.key()));
        model.uniques().forEach(unique -> columns.addAll(unique.columns()));
        model.indexes().forEach(columns::addAll);
        // A filter on an array has an index of its elements.
        model.columns().stream()
                .filter(column -> column.type().required() instanceof ArrayType)
                .forEach(columns::add);
        return columns;
    }

    private static Failure invalid(String field, String complaint) {
        return Failure.invalid(ProblemCode.VALIDATION_FAILED, List.of(new FieldError(field, complaint)));
    }
}
