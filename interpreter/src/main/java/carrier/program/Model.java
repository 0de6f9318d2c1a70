package carrier.program;

import carrier.diagnostic.Span;
import carrier.types.RecordType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@code model}. A row is a value of its type, whose fields are its columns, in the same order.
 *
 * @param index its place in the program's models
 * @param formerTable the table that {@code @renamed_from} names
 * @param ofProtocol whether its rows are the instances of a protocol, which their parties read and only Carrier writes
 * @param indexes from {@code @index} and {@code index(a, b)}
 */
public record Model(
        int index,
        String name,
        String table,
        @Nullable String formerTable,
        RecordType type,
        List<Column> columns,
        List<Unique> uniques,
        List<List<Column>> indexes,
        @Nullable Policy policy,
        boolean ofProtocol,
        Span span) {

    /** {@code @unique} or {@code unique(a, b)}. The key is not among them. */
    public record Unique(List<Column> columns, boolean global, boolean ignoreCase) {}

    public Column key() {
        return Objects.requireNonNull(column(Column.Purpose.KEY));
    }

    /** The column with a purpose other than {@code DATA}, if the model has one. */
    public @Nullable Column column(Column.Purpose purpose) {
        return columns.stream()
                .filter(column -> column.purpose() == purpose)
                .findFirst()
                .orElse(null);
    }

    public @Nullable Column column(String columnName) {
        int at = type.indexOf(columnName);
        return at < 0 ? null : columns.get(at);
    }

    /** Whether row security decides who sees its rows. */
    public boolean isGuarded() {
        return policy != null || ofProtocol;
    }

    public boolean isSoftDeleted() {
        return column(Column.Purpose.DELETED_AT) != null;
    }
}
