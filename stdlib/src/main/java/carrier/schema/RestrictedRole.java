package carrier.schema;

import carrier.database.Authority;
import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.program.Model;
import carrier.program.Program;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The role that statements run as under a policy: whether the login can become it, and what it may touch. Its grants are
 * compared with the catalog at each start, because a restore often leaves them out.
 */
public final class RestrictedRole {
    private static final String LOGIN = "select quote_ident(current_user), quote_ident(current_database())"
            + " where not pg_has_role('" + Authority.ROLE + "', 'member')";

    /**
     * Raw SQL and triggers may also name what was made by hand. A partition would get round its table's policy, and so
     * would a view that runs with its owner's rights.
     */
    private static final String MISSING_GRANTS = """
            with relations as (
              select c.oid, c.relname, c.relkind from pg_class c
              where c.relnamespace = to_regnamespace('public') and not c.relispartition
                and (c.relkind in ('r', 'p', 'S') or exists (select from pg_options_to_table(c.reloptions)
                  where case option_name when 'security_invoker' then option_value::boolean end))
                and pg_has_role(c.relowner, 'usage')
                and (c.relname = any (string_to_array(?, '/')) or ?
                  or exists (select from pg_trigger where not tgisinternal and not starts_with(tgname, 'carrier_files')))
                and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')),
            tables as (select oid, relname from relations where relkind <> 'S')
            select format('grant usage on schema %I to ROLE', nspname) from pg_namespace
            where nspname in ('public', 'carrier') and not has_schema_privilege('ROLE', oid, 'usage')
            union all
            select 'grant select on carrier.users to ROLE'
            where not has_table_privilege('ROLE', to_regclass('carrier.users'), 'select')
            union all
            select format('grant select, insert, update, delete on public.%I to ROLE', relname) from tables
            where exists (select from unnest(array['select', 'insert', 'update', 'delete']) privilege
                          where not has_table_privilege('ROLE', oid, privilege))
            union all
            select format('grant usage on sequence public.%I to ROLE', relname) from relations
            where case when relkind = 'S' then not has_sequence_privilege('ROLE', oid, 'usage') end
            union all
            select format('grant usage on sequence %s to ROLE', s.oid::regclass)
            from tables t
              join pg_depend d on d.refclassid = 'pg_class'::regclass and d.refobjid = t.oid and d.classid = d.refclassid
              join pg_class s on s.oid = d.objid
            where case when s.relkind = 'S' then not has_sequence_privilege('ROLE', s.oid, 'usage') end""".replace("ROLE", Authority.ROLE);

    private RestrictedRole() {}

    /** @throws Refusal if the program needs the role, and the login cannot become it */
    static void checkLogin(Work work, Program program) {
        if (!isNeededBy(program)) {
            return;
        }
        String refusal = work.first(Query.read(LOGIN), row -> notTheOwner(row.text(0), row.text(1)));
        if (refusal != null) {
            throw new Refusal(refusal);
        }
    }

    static boolean hasGrants(Work work, Program program) {
        return missingGrants(work, program).isEmpty();
    }

    /** Grants what is missing: reading and changing rows, and never {@code truncate}. */
    public static void grant(Work work, Program program) {
        missingGrants(work, program).forEach(sql -> work.execute(Query.script(sql)));
    }

    private static List<String> missingGrants(Work work, Program program) {
        if (!isNeededBy(program)) {
            return List.of();
        }
        String tables = program.models().stream().map(Model::table).collect(Collectors.joining("/"));
        return work.rows(
                Query.read(MISSING_GRANTS, Bind.text(tables), Bind.bool(hasRawSql(program))), row -> row.text(0));
    }

    private static String notTheOwner(String user, String database) {
        return "Policies and raw SQL run as the role " + Authority.ROLE + ", which user " + user
                + " cannot become, because it does not own database " + database
                + ". Name the owner in DATABASE_URL, or have an administrator run `alter database " + database
                + " owner to " + user + "`.";
    }

    private static boolean isNeededBy(Program program) {
        return hasRawSql(program) || program.models().stream().anyMatch(Model::isGuarded);
    }

    private static boolean hasRawSql(Program program) {
        return program.databaseCalls().stream().anyMatch(call -> call.startsWith("sql.") || call.startsWith("db."));
    }
}
