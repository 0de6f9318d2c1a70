package carrier.database;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one round trip, and the one place where the role is switched. Each statement is preceded by the
 * switch that it needs, and a switch is always inside a transaction: outside one, the driver may end the implicit
 * transaction between two statements, and the second would run with the rights of the login.
 */
final class Batch {
    private static final Query BEGIN = Query.of("begin");
    private static final Query COMMIT = Query.of("commit");

    private Identity caller;

    private final List<Query> queries;
    private @Nullable Authority inForce;
    private int wanted;

    /** Starts with statements that need no rights, on a connection where {@code inForce} holds, if that is known. */
    Batch(List<Query> preamble, @Nullable Authority inForce, Identity caller) {
        this.queries = new ArrayList<>(preamble);
        this.inForce = inForce;
        this.caller = caller;
    }

    /** Has the statements that follow run for another caller, if it is another. */
    Batch as(Identity other) {
        if (!other.equals(caller)) {
            caller = other;
            inForce = null;
        }
        return this;
    }

    /** Adds the statement whose result is wanted, and those that go with it. */
    Batch add(Query query, Authority authority) {
        query.prequels().forEach(prequel -> put(prequel, authority));
        put(query, authority);
        wanted = queries.size() - 1;
        query.sequels().forEach(sequel -> put(sequel, authority));
        return this;
    }

    private void put(Query query, Authority authority) {
        Authority needed = query.privileged() ? Authority.SYSTEM : authority;
        if (!needed.equals(inForce)) {
            queries.add(needed.statement(caller));
            inForce = needed;
        }
        queries.add(query);
    }

    /** Ends the transaction that the earlier round trips began. */
    Batch commit() {
        queries.add(COMMIT);
        return this;
    }

    /** Makes several statements a transaction of their own. One alone is that already. */
    Batch standingAlone() {
        if (queries.size() > 1) {
            queries.add(0, BEGIN);
            queries.add(COMMIT);
            wanted++;
        }
        return this;
    }

    List<Query> queries() {
        return queries;
    }

    int wanted() {
        return wanted;
    }

    /** The authority that holds once it has run. */
    @Nullable
    Authority inForce() {
        return inForce;
    }
}
