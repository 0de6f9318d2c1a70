package carrier.schema;

import carrier.program.Column;
import carrier.program.Model;
import carrier.program.Policy;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A policy in terms of its table's columns.
 *
 * @param deletedAt the soft-delete column, where there is a {@code deleted} rule
 */
record Access(
        @Nullable String tenant,
        @Nullable String owner,
        @Nullable String deletedAt,
        Policy.Rule read,
        Policy.Rule write,
        Policy.@Nullable Rule deleted) {

    static @Nullable Access of(Model model) {
        Policy policy = model.policy();
        if (policy == null) {
            return null;
        }
        Column deletedAt = policy.deleted() == null ? null : model.column(Column.Purpose.DELETED_AT);
        return new Access(
                name(policy.tenant()),
                name(policy.owner()),
                name(deletedAt),
                policy.read(),
                policy.write(),
                policy.deleted());
    }

    List<String> columns() {
        return Stream.of(tenant, owner, deletedAt).filter(Objects::nonNull).toList();
    }

    Access renamed(UnaryOperator<String> rename) {
        return new Access(
                Rule.renameOptional(tenant, rename),
                Rule.renameOptional(owner, rename),
                Rule.renameOptional(deletedAt, rename),
                read,
                write,
                deleted);
    }

    private static @Nullable String name(@Nullable Column column) {
        return column == null ? null : column.name();
    }
}
