package carrier.schema.layout;

import carrier.program.Policy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of a policy. Each setting is in a subquery, which PostgreSQL reads once and not for each row.
 *
 * <p>A parent is looked up in a subquery, which its own policy narrows. Members come from a function that reads past
 * theirs, so no policy leads back to itself.
 */
public final class AccessConditions {
    private static final String ALWAYS = "true";
    private static final String IN_SYSTEM = "(select " + CallerSql.IN_SYSTEM + ")";

    private final Access.Guarded table;
    private final Access access;

    /** How many parents lie between the statement's table and this one. */
    private final int depth;

    /** Whether they run with the rights of the login, which no parent's policy holds back. */
    private final boolean asLogin;

    private AccessConditions(Access.Guarded table, int depth, boolean asLogin) {
        this.table = table;
        this.access = table.access();
        this.depth = depth;
        this.asLogin = asLogin;
    }

    static AccessConditions of(Access.Guarded table) {
        return new AccessConditions(table, 0, false);
    }

    public static AccessConditions of(Table table, Access access) {
        String key = access.sharing() == null ? "" : access.sharing().key();
        return of(new Access.Guarded(
                table.name(), key, typeOf(table, access.tenant()), typeOf(table, access.owner()), access));
    }

    private static String typeOf(Table table, @Nullable String column) {
        return column == null ? "text" : table.sqlTypeOf(column);
    }

    public AccessConditions asLogin() {
        return new AccessConditions(table, depth, true);
    }

    public String readable() {
        return all(inTenant(), readableInAnyTenant());
    }

    public String readableInAnyTenant() {
        return all(passes(access.read(), access.anchors()), notHidden(true));
    }

    /** For a row as it is found by an update or a delete. */
    public String changeable() {
        return all(writable(), notHidden(false));
    }

    /** For a row as it is written. */
    public String writable() {
        return all(inTenant(), passes(access.write(), access.anchors()));
    }

    /** For a new row, which only {@code system} may give to another owner than the caller. */
    public String insertable() {
        return access.owner() == null ? writable() : all(writable(), passes(Grant.OWNER, List.of()));
    }

    private String inTenant() {
        String tenant = access.tenant();
        return tenant == null ? ALWAYS : isCallers(tenant, CallerSql.TENANT, table.tenantType());
    }

    private String notHidden(boolean whileDeleting) {
        Grant deleted = access.deleted();
        if (deleted == null || deleted.everyone()) {
            return ALWAYS;
        }
        String column = column(Objects.requireNonNull(access.deletedAt()));
        // A model call names the time that it writes, which is the service's clock. Raw SQL writes now().
        String deleting = " or " + column + " = (select " + CallerSql.value(RowSecurity.DELETING, "text")
                + "::timestamptz) or " + column + " = now()";
        return "(" + column + " is null or " + passes(deleted, List.of()) + (whileDeleting ? deleting : "") + ")";
    }

    /** @param anchors the parents that keep {@code system(tenant:)} to its tenant */
    private String passes(Grant rule, List<Access.Link> anchors) {
        if (rule.everyone()) {
            return ALWAYS;
        }
        List<String> callers = new ArrayList<>(anchors.isEmpty() ? List.of(CallerSql.IN_SYSTEM) : List.of());
        if (rule.authenticated()) {
            callers.add(CallerSql.SIGNED_IN);
        }
        if (!rule.roles().isEmpty()) {
            callers.add(hasRole(rule.roles()));
        }
        List<String> ways = new ArrayList<>();
        if (!callers.isEmpty()) {
            ways.add("(select " + String.join(" or ", callers) + ")");
        }
        if (rule.owner()) {
            ways.add(isOwner());
        }
        rule.allWays().stream()
                .sorted(Comparator.comparing((Grant.Way way) -> way.parents().size())
                        .thenComparing(way -> way.members().size()))
                .forEach(way -> ways.add(passes(way)));
        if (!anchors.isEmpty() && !followsOnly(rule, anchors)) {
            ways.add(inSystem(anchors));
        }
        return ways.size() == 1 ? ways.get(0) : "(" + String.join(" or ", ways) + ")";
    }

    private String passes(Grant.Way way) {
        List<String> parts = new ArrayList<>();
        if (way.authenticated()) {
            parts.add("(select " + CallerSql.SIGNED_IN + ")");
        }
        way.roles().forEach(roles -> parts.add("(select " + hasRole(roles) + ")"));
        if (way.owner()) {
            parts.add(isOwner());
        }
        way.matches().forEach(match -> parts.add(row() + "." + match.sql()));
        way.members().forEach(members -> parts.add(column(table.key()) + " in (" + keys(members) + ")"));
        way.parents().forEach(parent -> parts.add(parent(access.link(parent.column()), parent.entry())));
        return "(" + String.join(" and ", parts) + ")";
    }

    private String keys(Grant.Members members) {
        return asLogin
                ? members.keysOf("(select " + CallerSql.value(CallerSql.USER, members.userType()) + ")")
                : "select " + Names.function(members.function()) + "()";
    }

    /** Whether a plain {@code parent} admits {@code system(tenant:)} to all of its rows already. */
    private static boolean followsOnly(Grant rule, List<Access.Link> anchors) {
        Access.Link anchor = anchors.get(0);
        return anchors.size() == 1
                && !anchor.optional()
                && rule.allWays().stream().anyMatch(way -> way.isOnly(anchor.column()));
    }

    private String inSystem(List<Access.Link> anchors) {
        return anchors.stream()
                .map(link -> "(" + column(link.column()) + " is null or " + parent(link, Policy.Entry.READ) + ")")
                .collect(Collectors.joining(" and ", "(" + IN_SYSTEM + " and ", ")"));
    }

    private String parent(Access.Link link, Policy.Entry entry) {
        AccessConditions parent = new AccessConditions(link.parent(), depth + 1, asLogin);
        Grant rule = parent.access.beyondReading(entry);
        String found = parent.column(link.parent().key()) + " = " + column(link.column());
        String seen = asLogin ? all(found, parent.readable()) : found;
        return "exists (select from " + Names.table(link.parent().table()) + " " + parent.row() + " where "
                + (rule == null ? seen : all(seen, parent.passes(rule, List.of()))) + ")";
    }

    private static String hasRole(List<String> roles) {
        return "string_to_array(" + CallerSql.text("carrier.current_roles") + ", ',') && " + SqlText.textArray(roles);
    }

    private String isOwner() {
        return isCallers(Objects.requireNonNull(access.owner()), CallerSql.USER, table.ownerType());
    }

    private String isCallers(String column, String setting, String sqlType) {
        return column(column) + " = (select " + CallerSql.value(setting, sqlType) + ")";
    }

    private String column(String name) {
        return depth == 0 && access.sharing() == null ? Names.quote(name) : row() + "." + Names.quote(name);
    }

    private String row() {
        return Names.quote(depth == 0 ? table.table() : "#parent" + depth);
    }

    private static String all(String first, String second) {
        String both = Stream.of(first, second)
                .filter(condition -> !condition.equals(ALWAYS))
                .collect(Collectors.joining("\n    and "));
        return both.isEmpty() ? ALWAYS : both;
    }
}
