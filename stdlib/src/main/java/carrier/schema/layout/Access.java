package carrier.schema.layout;

import carrier.program.Policy;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A policy in terms of its table's columns. It holds all that its SQL says of other tables, so it differs when they do.
 *
 * @param deletedAt the soft-delete column, where there is a {@code deleted} rule
 * @param sharing where a rule has ways
 */
public record Access(
        @Nullable String tenant,
        @Nullable String owner,
        @Nullable String deletedAt,
        Grant read,
        Grant write,
        @Nullable Grant deleted,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Sharing sharing) {

    /** The key that members name, and the parents. */
    record Sharing(String key, List<Link> links) {}

    /** Where the {@code parent} rules of one column lead. */
    record Link(String column, boolean optional, Guarded parent) {}

    /** A table with its policy, and the SQL types of its tenant and its owner. */
    public record Guarded(String table, String key, String tenantType, String ownerType, Access access) {}

    public List<String> columns() {
        Stream<String> compared = ways().flatMap(way -> way.matches().stream()).map(Grant.Match::column);
        Stream<String> linking = sharing == null
                ? Stream.empty()
                : Stream.concat(Stream.of(sharing.key()), links().stream().map(Link::column));
        return Stream.of(Stream.of(tenant, owner, deletedAt).filter(Objects::nonNull), compared, linking)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    /** What a caller who sees a row must pass as well for an entry, if anything. */
    @Nullable
    Grant beyondReading(Policy.Entry entry) {
        return switch (entry) {
            case READ -> null;
            case WRITE -> write;
            case DELETED -> deleted;
        };
    }

    List<Link> links() {
        return sharing == null ? List.of() : sharing.links();
    }

    Link link(String column) {
        return links().stream()
                .filter(link -> link.column().equals(column))
                .findFirst()
                .orElseThrow();
    }

    /** The links by which a row with no tenant of its own has one. */
    List<Link> anchors() {
        return tenant != null
                ? List.of()
                : links().stream()
                        .filter(link -> link.parent().access().hasTenants())
                        .toList();
    }

    private boolean hasTenants() {
        return tenant != null || !anchors().isEmpty();
    }

    /** All tables that its {@code parent} rules lead to. */
    public Stream<Guarded> ancestors() {
        return links().stream()
                .map(Link::parent)
                .flatMap(parent ->
                        Stream.concat(Stream.of(parent), parent.access().ancestors()));
    }

    /** The {@code member} rules that its policies spell out. Who reads a parent is left to the parent's policy. */
    public List<Grant.Members> members() {
        return ways().flatMap(this::members).distinct().toList();
    }

    private Stream<Grant.Members> members(Grant.Way way) {
        Stream<Grant.Members> above = way.parents().stream().flatMap(through -> {
            Access parent = link(through.column()).parent().access();
            return Stream.ofNullable(parent.beyondReading(through.entry()))
                    .flatMap(rule -> rule.allWays().stream())
                    .flatMap(parent::members);
        });
        return Stream.concat(way.members().stream(), above);
    }

    Access renamed(UnaryOperator<String> rename) {
        List<Link> links = links().stream()
                .map(link -> new Link(rename.apply(link.column()), link.optional(), link.parent()))
                .toList();
        return new Access(
                Rule.renameOptional(tenant, rename),
                Rule.renameOptional(owner, rename),
                Rule.renameOptional(deletedAt, rename),
                read.renamed(rename),
                write.renamed(rename),
                deleted == null ? null : deleted.renamed(rename),
                sharing == null ? null : new Sharing(rename.apply(sharing.key()), links));
    }

    /** It admits fewer callers, and depends on no other table. */
    Access withoutSharing() {
        return new Access(
                tenant,
                owner,
                deletedAt,
                read.withoutWays(),
                write.withoutWays(),
                deleted == null ? null : deleted.withoutWays(),
                null);
    }

    private Stream<Grant.Way> ways() {
        return Stream.concat(Stream.of(read, write), Stream.ofNullable(deleted))
                .flatMap(grant -> grant.allWays().stream());
    }
}
