package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Database;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.database.Works;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Counts the pages that taking and completing a job reads. The server's counters see the plans that a connection really
 * keeps, where {@code EXPLAIN} would make new ones.
 */
class QueueCostIT {
    private static final String PROGRAM = """
            service Mill {}
            job known() {}
            route POST "/known" public { handler { jobs.enqueue("known", {}) } }
            """;
    private static final String FILL = """
            insert into carrier.jobs (id, name, payload, caller, state, run_at, finished_at)
            select (lpad(to_hex(n + %1$d), 32, '0'))::uuid, (array['known', 'known', 'unknown'])[n %% 3 + 1], '{}', caller,
              (array['waiting', 'done', 'waiting'])[n %% 3 + 1], run_at - (%1$d - n) * interval '1 ms',
              case when n %% 3 = 1 then run_at end
            from generate_series(1, %1$d) n, (select caller, run_at from seed) seed""";
    private static final String PAGES = """
            select sum(pg_stat_get_xact_blocks_fetched(oid))::bigint from pg_class
            where relnamespace = 'carrier'::regnamespace and relname like 'jobs%'""";
    private static final List<WorkerShares.Share> KNOWN = List.of(new WorkerShares.Share("known", 10, 0, 0));

    @Test
    void aMillionJobsCostAboutWhatAHundredDo() {
        try (Cluster cluster = new Cluster();
                Database custom = Database.open(cluster.url, 1);
                Database generic = Database.open(cluster.url, 1)) {
            cluster.start(PROGRAM, 0).post("/known", null);
            Works.script(custom, "set plan_cache_mode = force_custom_plan");
            Works.script(generic, "set plan_cache_mode = force_generic_plan");
            Works.script(cluster.database, """
                    create table seed as select * from carrier.jobs;
                    alter table carrier.jobs set (autovacuum_enabled = false);
                    delete from carrier.jobs""");
            Works.script(cluster.database, "vacuum analyze carrier.jobs");
            assertThat(Poll.take(work(generic, cluster.clock), KNOWN, 1).claims())
                    .isEmpty();

            Works.script(cluster.database, FILL.formatted(100));
            long few = pages(cluster.clock, custom, generic);
            Works.script(cluster.database, FILL.formatted(1_000_000));
            long unforeseen = pages(cluster.clock, custom, generic);
            Works.script(cluster.database, "analyze carrier.jobs");
            long analyzed = pages(cluster.clock, custom, generic);

            assertThat(few).isPositive();
            assertThat(List.of(unforeseen, analyzed))
                    .allSatisfy(many -> assertThat(many).isLessThan(2 * few));
        }
    }

    @Test
    void jobsThatEndedSinceTheLastVacuumCostTheNextOneNothing() {
        try (Cluster cluster = new Cluster()) {
            cluster.start(PROGRAM, 0).post("/known", null);
            Works.script(cluster.database, """
                create table seed as select * from carrier.jobs;
                alter table carrier.jobs set (autovacuum_enabled = false);
                """ + FILL.formatted(90_000) + """
                ;
                update carrier.jobs set state = 'done', finished_at = run_at
                where name = 'known' and state = 'waiting' and run_at < (select run_at - interval '1 second' from seed)""");
            Work work = work(cluster.database, cluster.clock);
            Bookmarks bookmarks = new Bookmarks();
            Claim claim = Poll.take(work, KNOWN, 1).claims().get(0);
            List<Long> pages = new ArrayList<>();

            for (int job = 0; job < 2; job++) {
                Claim ending = claim;
                claim = work.atomically(() -> {
                    long before = pagesSoFar(work);
                    Claim next = complete(work, ending, KNOWN, bookmarks).get(0);
                    pages.add(pagesSoFar(work) - before);
                    return next;
                });
            }

            assertThat(pages.get(0)).as("from the start of the index").isGreaterThan(150);
            assertThat(pages.get(1)).as("from the bookmark").isLessThan(60);
        }
    }

    /** The most that one job costs. Each connection takes enough of them for the driver to prepare its statements. */
    private static long pages(Clock clock, Database... connections) {
        long most = 0;
        for (Database connection : connections) {
            for (int job = 0; job < 8; job++) {
                Work work = work(connection, clock);
                most = Math.max(most, work.atomically(() -> pagesOfOneJob(work)));
            }
        }
        return most;
    }

    private static long pagesOfOneJob(Work work) {
        long before = pagesSoFar(work);
        Claim claim = Poll.take(work, KNOWN, 1).claims().get(0);
        Transitions.open(work, claim);
        complete(work, complete(work, claim, KNOWN, new Bookmarks()).get(0), List.of(), new Bookmarks());
        return pagesSoFar(work) - before;
    }

    private static long pagesSoFar(Work work) {
        return work.one(Query.read(PAGES), row -> row.integer(0));
    }

    /** Completes a job, and gives the one that is handed over, if any. */
    private static List<Claim> complete(Work work, Claim claim, List<WorkerShares.Share> wanted, Bookmarks bookmarks) {
        Roster roster = new Roster(List.of(), Services.EMPTY.with(JobQueue.class, new JobQueue(List.of(), () -> {})));
        Handover handover = new Handover(roster, wanted, bookmarks, work.now());
        return work.rows(handover.completing(claim), row -> handover.read(row).claim());
    }

    private static Work work(Database database, Clock clock) {
        return Work.ofSystem(database, Services.EMPTY.with(Clock.class, clock), "test", Duration.ofMinutes(1));
    }
}
