package carrier.schema;

import carrier.program.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The conditions of a policy. Each setting is in a subquery, which PostgreSQL reads once and not for each row. */
final class AccessConditions {
    private static final String ALWAYS = "true";

    private final Table table;
    private final Access access;

    AccessConditions(Table table, Access access) {
        this.table = table;
        this.access = access;
    }

    String readable() {
        return all(inTenant(), readableInAnyTenant());
    }

    String readableInAnyTenant() {
        return all(passes(access.read()), notHidden(true));
    }

    /** For a row as it is found by an update or a delete. */
    String changeable() {
        return all(writable(), notHidden(false));
    }

    /** For a row as it is written. */
    String writable() {
        return all(inTenant(), passes(access.write()));
    }

    /** For a new row, which only {@code system} may give to another owner than the caller. */
    String insertable() {
        return access.owner() == null ? writable() : all(writable(), passes(Policy.Rule.OWNER));
    }

    private String inTenant() {
        String tenant = access.tenant();
        return tenant == null ? ALWAYS : isCallers(tenant, CallerSql.TENANT);
    }

    private String notHidden(boolean whileDeleting) {
        Policy.Rule deleted = access.deleted();
        if (deleted == null || deleted.everyone()) {
            return ALWAYS;
        }
        String column = Names.quote(Objects.requireNonNull(access.deletedAt()));
        // A model call names the time that it writes, which is the service's clock. Raw SQL writes now().
        String deleting = " or " + column + " = (select " + CallerSql.value(RowSecurity.DELETING, "text")
                + "::timestamptz) or " + column + " = now()";
        return "(" + column + " is null or " + passes(deleted) + (whileDeleting ? deleting : "") + ")";
    }

    private String passes(Policy.Rule rule) {
        if (rule.everyone()) {
            return ALWAYS;
        }
        List<String> ways = new ArrayList<>(List.of(CallerSql.IN_SYSTEM));
        if (rule.authenticated()) {
            ways.add(CallerSql.text(CallerSql.USER) + " <> ''");
        }
        if (!rule.roles().isEmpty()) {
            ways.add("string_to_array(" + CallerSql.text("carrier.current_roles") + ", ',') && "
                    + SqlText.textArray(rule.roles()));
        }
        String caller = "(select " + String.join(" or ", ways) + ")";
        return rule.owner()
                ? "(" + caller + " or " + isCallers(Objects.requireNonNull(access.owner()), CallerSql.USER) + ")"
                : caller;
    }

    private String isCallers(String column, String setting) {
        return Names.quote(column) + " = (select " + CallerSql.value(setting, table.sqlTypeOf(column)) + ")";
    }

    private static String all(String first, String second) {
        String both = Stream.of(first, second)
                .filter(condition -> !condition.equals(ALWAYS))
                .collect(Collectors.joining("\n    and "));
        return both.isEmpty() ? ALWAYS : both;
    }
}
