package carrier.jobs;

import carrier.database.Bind;
import carrier.database.Database;
import carrier.database.Query;
import carrier.database.Work;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a deployment's jobs on the caller's thread and only when asked, in place of {@link Workers}. */
public final class Foreground {
    private static final String ERRORS =
            "select name, last_error from carrier.jobs where last_error is not null and state <> 'done' order by id limit ?";

    private final Roster roster;
    private final Database database;

    /** The schedules count from this moment. */
    public Foreground(Roster roster, Database database) {
        this.roster = roster;
        this.database = database;
        tick();
    }

    /** Runs the jobs that are due, oldest first and one at a time, until none is or the caller's time is up. */
    public void runDue(Work caller) {
        tick();
        for (Claim claim = take(); claim != null; claim = take()) {
            new Attempt(
                            new Handover.Taken(roster, claim, null),
                            database,
                            now -> new Handover(roster, List.of(), new Bookmarks(), now))
                    .within(caller.timeLeft())
                    .run();
            caller.checkDeadline();
        }
    }

    /** A sentence for each of the first jobs that have failed and have not been done since. */
    public List<String> errors(long most) {
        try (Work work = roster.chore(database)) {
            return work.rows(
                    Query.read(ERRORS, Bind.integer(most)),
                    row -> "The job " + row.text(0) + " failed: " + row.text(1));
        }
    }

    private void tick() {
        try (Work work = roster.chore(database)) {
            roster.tickers().forEach(ticker -> ticker.advance(work));
        }
    }

    private @Nullable Claim take() {
        try (Work work = roster.chore(database)) {
            List<Claim> claims = Poll.take(
                            work, new WorkerShares().of(roster.queue().jobs(), List.of()), 1)
                    .claims();
            return claims.isEmpty() ? null : claims.get(0);
        }
    }
}
