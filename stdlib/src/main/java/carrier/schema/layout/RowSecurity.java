package carrier.schema.layout;

import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Policy;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the statements on a model must know of the way its policy is built. See also {@link Finders}. */
public final class RowSecurity {
    /**
     * The local setting that lets a soft delete pass, since PostgreSQL refuses an update whose new row is unreadable. It
     * holds the time that is written, as the text of a {@code timestamptz}. Until it is set back to {@code ''}, the rows
     * deleted at that time are read as live ones are.
     */
    public static final String DELETING = "carrier.deleting";

    private RowSecurity() {}

    /** What follows {@code on conflict} for a unique: its columns in parentheses, and the {@code where} of its index. */
    public static String conflictTarget(Model model, Model.Unique unique) {
        Rule.Index index = Indexes.unique(model, unique);
        String deletedAt = index.deletedAt();
        return index.parts().stream().map(SqlText::expression).collect(Collectors.joining(", ", "(", ")"))
                + (deletedAt == null ? "" : " where " + Names.quote(deletedAt) + " is null");
    }

    /** The columns of a unique's index: the tenant comes first, unless it holds over all tenants. */
    public static List<Column> columns(Model model, Model.Unique unique) {
        return unique.global() ? unique.columns() : perTenant(model, unique.columns());
    }

    /** The columns, led by the tenant. A tenant that is the key has a single row, so there is nothing to lead. */
    static List<Column> perTenant(Model model, List<Column> columns) {
        Column tenant = tenant(model);
        if (tenant == null || tenant.purpose() == Column.Purpose.KEY) {
            return columns;
        }
        return Stream.concat(Stream.of(tenant), columns.stream().filter(column -> column.index() != tenant.index()))
                .toList();
    }

    static @Nullable Column tenant(Model model) {
        Policy policy = model.policy();
        return policy == null ? null : policy.tenant();
    }
}
