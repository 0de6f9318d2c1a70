package carrier.schema.change;

import carrier.database.Authority;
import carrier.schema.layout.AccessConditions;
import carrier.schema.layout.CallerSql;
import carrier.schema.layout.Finders;
import carrier.schema.layout.Grant;
import carrier.schema.layout.Names;
import carrier.schema.layout.PartySql;
import carrier.schema.layout.Rule;
import carrier.schema.layout.SqlText;
import carrier.schema.layout.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Renders the DDL of row security, for which jOOQ has no words. It names no role but the one that every database has.
 * Adding a rule first drops what is left of it, so the same SQL repairs one.
 */
public final class AccessDdl {
    /** The commands that the restricted role has a policy for. */
    public static final List<String> COMMANDS = List.of("select", "insert", "update", "delete");

    /** It is planned for each call, since the best index depends on the tenant's size and on what is looked for. */
    private static final String FINDER = """
            create function %s(%s) returns setof %s
              language plpgsql stable security definer
              set search_path = pg_catalog, pg_temp set plan_cache_mode = force_custom_plan
              as %s""";

    private static final String FINDER_BODY = """

            #variable_conflict use_column
            declare "the tenant" %s := %s;
            begin
              return query select %s from %s
              where %s
                and %s;
            end""";

    /** It takes no argument, so it tells a caller nothing but the keys of the rows that name it as a member. */
    private static final String MEMBERS = """
            create function %s() returns setof %s
              language plpgsql stable security definer rows 20
              set search_path = pg_catalog, pg_temp set enable_seqscan = off set jit = off
              as %s""";

    private static final String MEMBERS_BODY = """
            #variable_conflict use_column
            declare "the user" %s := %s;
            begin
              return query %s;
            end""";

    /** All tables share it, so it stays when a trigger goes. */
    private static final String OWNER_REFUSAL = """
            create or replace function "carrier"."refuse_new_owner"() returns trigger language plpgsql as $body$
            begin
              raise insufficient_privilege using constraint = tg_name,
                message = 'only system may change the owner of a row of ' || tg_table_name;
            end$body$""";

    private static final String OWNER_TRIGGER = """
            create trigger %1$s after update of %2$s on %3$s for each row
              when (old.%2$s <> new.%2$s and current_user = '%4$s'
                and (%5$s) is not true)
              execute function "carrier"."refuse_new_owner"()""";

    private AccessDdl() {}

    public static String policyName(String command) {
        return "carrier_" + command;
    }

    static List<String> add(Table table, Rule.Security rule) {
        List<String> sql = new ArrayList<>(remove(table, rule));
        if (rule instanceof Rule.Policies policies) {
            policies.access().members().forEach(members -> sql.addAll(define(members.function(), members(members))));
            sql.addAll(policies(table, AccessConditions.of(table, policies.access())));
        } else if (rule instanceof Rule.Readers) {
            sql.add("create policy " + rule.name() + " on " + table.sql() + " for select to " + Authority.ROLE
                    + "\n  using (" + PartySql.READABLE + ")");
        } else if (rule instanceof Rule.FixedOwner owner) {
            sql.add(OWNER_REFUSAL);
            sql.add(OWNER_TRIGGER.formatted(
                    owner.name(), Names.quote(owner.column()), table.sql(), Authority.ROLE, CallerSql.IN_SYSTEM));
        } else if (rule instanceof Rule.Finder finder) {
            sql.addAll(define(finder.name(), finder(table, finder)));
        } else {
            sql.add("create policy " + rule.name() + " on " + table.sql() + " to current_user using (true)");
            sql.add("alter table " + table.sql() + " enable row level security, force row level security");
        }
        return sql;
    }

    static List<String> drop(Table table, Rule.Security rule) {
        List<String> sql = new ArrayList<>(remove(table, rule));
        if (rule instanceof Rule.Enforcement) {
            sql.add("alter table " + table.sql() + " disable row level security, no force row level security");
        }
        return sql;
    }

    private static List<String> remove(Table table, Rule.Security rule) {
        if (rule instanceof Rule.Finder) {
            return List.of("drop function if exists " + Names.function(rule.name()));
        }
        if (rule instanceof Rule.FixedOwner) {
            return List.of("drop trigger if exists " + rule.name() + " on " + table.sql());
        }
        if (rule instanceof Rule.Policies policies) {
            return Stream.concat(
                            COMMANDS.stream().map(command -> dropPolicy(table, policyName(command))),
                            policies.access().members().stream()
                                    .map(members -> "drop function if exists " + Names.function(members.function())))
                    .toList();
        }
        return List.of(dropPolicy(table, rule.name()));
    }

    private static String dropPolicy(Table table, String name) {
        return "drop policy if exists " + name + " on " + table.sql();
    }

    /** Makes a function that only the restricted role may call. */
    private static List<String> define(String name, String definition) {
        return List.of(
                definition,
                "revoke all on function " + Names.function(name) + " from public",
                "grant execute on function " + Names.function(name) + " to " + Authority.ROLE);
    }

    private static String members(Grant.Members members) {
        String body = MEMBERS_BODY.formatted(
                members.userType(),
                CallerSql.value(CallerSql.USER, members.userType()),
                members.keysOf("\"the user\""));
        return MEMBERS.formatted(Names.function(members.function()), members.rowType(), SqlText.dollarQuoted(body));
    }

    private static List<String> policies(Table table, AccessConditions row) {
        String found = "\n  using (" + row.changeable() + ")";
        return List.of(
                policy(table, "select") + "\n  using (" + row.readable() + ")",
                policy(table, "insert") + "\n  with check (" + row.insertable() + ")",
                policy(table, "update") + found + "\n  with check (" + row.writable() + ")",
                policy(table, "delete") + found);
    }

    private static String policy(Table table, String command) {
        return "create policy " + policyName(command) + " on " + table.sql() + " for " + command + " to "
                + Authority.ROLE;
    }

    private static String finder(Table table, Rule.Finder finder) {
        String tenant = finder.access().tenant();
        String tenantType = tenant == null ? "text" : table.sqlTypeOf(tenant);
        String body = FINDER_BODY.formatted(
                tenantType,
                CallerSql.value(CallerSql.TENANT, tenantType),
                Names.quote(finder.key()),
                table.sql(),
                (tenant == null ? "" : Names.quote(tenant) + " = \"the tenant\" and ") + comparison(finder),
                AccessConditions.of(table, finder.access()).asLogin().readableInAnyTenant());
        return FINDER.formatted(
                Names.function(finder.name()),
                parameters(finder.kind(), table.sqlTypeOf(finder.column())),
                table.sqlTypeOf(finder.key()),
                SqlText.dollarQuoted(body));
    }

    private static String parameters(Finders.Kind kind, String columnType) {
        return switch (kind) {
            case TEXT, ELEMENTS -> columnType;
            case RANGE -> "numeric, numeric";
            case AMONG -> "numeric[]";
        };
    }

    private static String comparison(Rule.Finder finder) {
        String column = Names.quote(finder.column());
        return switch (finder.kind()) {
            case TEXT -> column + " ilike $1";
            case ELEMENTS -> column + " @> $1";
            case RANGE -> "($1 is null or " + column + " >= $1) and ($2 is null or " + column + " <= $2)";
            case AMONG -> column + " = any ($1)";
        };
    }
}
