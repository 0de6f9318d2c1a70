package carrier.schema.layout;

import carrier.database.Identity;
import carrier.database.Work;
import carrier.program.Model;
import carrier.program.Policy;
import carrier.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The paths by which indexes lead one caller to its rows under a policy that shares them. Together they lead to every
 * row that the caller passes a rule for, and may lead to more: the policy has the last word.
 */
public final class Paths {
    private static final List<Path> EVERYWHERE = List.of(new Path(null, List.of(), List.of()));

    /**
     * The rows for which all of its parts hold.
     *
     * @param owner the column that holds the caller
     * @param conditions in SQL, on columns of the table
     */
    public record Path(@Nullable Holder owner, List<String> conditions, List<Hop> hops) {}

    /** The rows whose column names a row of a table, among those of the caller's tenant that one of the paths leads to. */
    public record Hop(
            String column,
            String table,
            String key,
            @Nullable Holder tenant,
            List<Path> paths) {}

    /** A column that holds a tenant or a user, as a {@code uuid} or as text. */
    public record Holder(String column, boolean uuid) {}

    private final Access.Guarded table;
    private final String writable;

    private Paths(Access.Guarded table) {
        this.table = table;
        writable = AccessConditions.of(table).writable();
    }

    /** Gives {@code null} for a model whose rules have no ways. */
    public static @Nullable Paths of(Program program, Model model) {
        Policy policy = model.policy();
        return policy == null || policy.terms().findAny().isEmpty()
                ? null
                : new Paths(Accesses.guarded(program, model));
    }

    /** The condition under which the caller in the settings may write a row, with each column after its table's name. */
    public String writable() {
        return writable;
    }

    /** Whether these are all rows of the caller's tenant. */
    public static boolean leadEverywhere(List<Path> paths) {
        return paths.equals(EVERYWHERE);
    }

    public List<Path> open(Policy.Entry entry, Work work) {
        return open(table, entry, work);
    }

    /** Whether the caller may write a row only through the parent that a column names. */
    public boolean writesOnlyThrough(String column, Work work) {
        Grant rule = table.access().write();
        Identity caller = work.identity();
        if (work.authority().passesRules()) {
            return table.access().anchors().stream()
                            .anyMatch(link -> link.column().equals(column))
                    && !work.authority().isUnrestricted()
                    && !rule.everyone();
        }
        List<Grant.Way> ways =
                rule.allWays().stream().filter(way -> isOpen(way, caller)).toList();
        return !admitsAll(rule, caller)
                && !(rule.owner() && caller.userId() != null)
                && !ways.isEmpty()
                && ways.stream()
                        .allMatch(way -> way.parents().stream()
                                .anyMatch(parent -> parent.column().equals(column)));
    }

    private static List<Path> open(Access.Guarded table, Policy.Entry entry, Work work) {
        Access access = table.access();
        Grant rule = entry == Policy.Entry.WRITE ? access.write() : access.read();
        Identity caller = work.identity();
        if (admitsAll(rule, caller)) {
            return EVERYWHERE;
        }
        if (work.authority().passesRules()) {
            List<Hop> hops = access.anchors().stream()
                    .filter(link -> !link.optional())
                    .map(link -> hop(link, open(link.parent(), Policy.Entry.READ, work)))
                    .toList();
            return List.of(new Path(null, List.of(), hops));
        }
        List<Path> paths = new ArrayList<>();
        if (rule.owner() && caller.userId() != null) {
            paths.add(new Path(holder(access.owner(), table.ownerType()), List.of(), List.of()));
        }
        for (Grant.Way way : rule.allWays()) {
            Path path = isOpen(way, caller) ? path(table, way, work) : null;
            if (path != null) {
                paths.add(path);
            }
        }
        return paths.containsAll(EVERYWHERE) ? EVERYWHERE : paths;
    }

    /** Gives {@code null} if the caller reaches no parent that the way needs. */
    private static @Nullable Path path(Access.Guarded table, Grant.Way way, Work work) {
        Access access = table.access();
        List<Hop> hops = new ArrayList<>();
        for (Grant.Through through : way.parents()) {
            Access.Link link = access.link(through.column());
            List<Path> above = open(link.parent(), through.entry(), work);
            if (above.isEmpty()) {
                return null;
            }
            boolean addsTenant =
                    access.tenant() == null && link.parent().access().tenant() != null;
            if (addsTenant || !leadEverywhere(above)) {
                hops.add(hop(link, above));
            }
        }
        Stream<String> members = way.members().stream()
                .map(rule ->
                        Names.quote(table.key()) + " = any(array(select " + Names.function(rule.function()) + "()))");
        return new Path(
                way.owner() ? holder(access.owner(), table.ownerType()) : null,
                Stream.concat(way.matches().stream().map(Grant.Match::sql), members)
                        .toList(),
                hops);
    }

    private static Hop hop(Access.Link link, List<Path> paths) {
        Access.Guarded parent = link.parent();
        return new Hop(
                link.column(),
                parent.table(),
                parent.key(),
                holder(parent.access().tenant(), parent.tenantType()),
                paths);
    }

    private static boolean admitsAll(Grant rule, Identity caller) {
        return rule.everyone()
                || (rule.authenticated() && caller.userId() != null)
                || !Collections.disjoint(rule.roles(), caller.roles());
    }

    private static boolean isOpen(Grant.Way way, Identity caller) {
        boolean needsToken =
                way.authenticated() || way.owner() || !way.members().isEmpty();
        return (!needsToken || caller.userId() != null)
                && way.roles().stream().noneMatch(roles -> Collections.disjoint(roles, caller.roles()));
    }

    private static @Nullable Holder holder(@Nullable String column, String sqlType) {
        return column == null ? null : new Holder(column, sqlType.equals("uuid"));
    }
}
