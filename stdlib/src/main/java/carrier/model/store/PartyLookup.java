package carrier.model.store;

import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Work;
import carrier.model.query.Operator;
import carrier.model.query.Where;
import carrier.schema.layout.PartySql;
import java.util.List;

/**
 * Narrows a reading of a protocol's table to the instances that the caller may be a party to. Row security has the last
 * word, but cannot use the index of parties, so a statement of the login's asks that first.
 */
final class PartyLookup {
    /** For a caller who is a party to more, it is cheaper to go through the table in the order that they ask for. */
    private static final int MOST_KEYS = 20_000;

    /** PostgreSQL expects a hundredth of the table, and for that would spend far longer compiling than reading. */
    private static final Query NO_JIT =
            Query.read("select set_config('jit', 'off', true)").asPrivileged();

    private PartyLookup() {}

    static Where narrow(Table table, Work work, Where where) {
        if (work.authority().passesRules()
                || where.tests().stream().anyMatch(test -> Shortlist.namesFewRows(table, test))) {
            return where;
        }
        // The planner does not see into the subquery, so one plan serves every caller and is kept.
        String sql = "select id from " + Sql.table(table).text() + " where " + PartySql.KEYS
                + " && (select carrier.caller_keys(?::jsonb)) limit " + (MOST_KEYS + 1);
        Query query =
                Query.read(sql, Bind.text(work.claims().json())).asPrivileged().after(NO_JIT);
        List<Object> keys = work.rows(query, table::readKey);
        return keys.size() > MOST_KEYS ? where : where.and(table.key(), Operator.AMONG, keys);
    }
}
