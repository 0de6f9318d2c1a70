package carrier.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestService;
import carrier.postgres.PgBouncer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PooledJobsIT {
    private static final String PROGRAM = """
            service Mill {}
            model Trace { id: Int }
            job trace() { Trace.create({}) }
            schedule "0 0 * * *" run trace
            route POST "/trace" public { handler { jobs.enqueue("trace", {}) } }
            """;

    @Test
    void jobsAndTicksRunOnceBehindPgBouncerAndLeaveNoLabel(@TempDir Path folder) throws IOException {
        try (Cluster cluster = new Cluster();
                PgBouncer pooler = new PgBouncer(cluster.url, folder)) {
            TestService web = cluster.startThrough(pooler.url(), PROGRAM, 0);
            cluster.startThrough(pooler.url(), PROGRAM, 3);
            cluster.startThrough(pooler.url(), PROGRAM, 3);
            cluster.awaitRows("select 'known' from carrier.schedules", "known");

            IntStream.range(0, 40).parallel().forEach(n -> web.post("/trace", null));
            cluster.advance(24 * 3600);

            cluster.awaitRows("select count(*) from traces having count(*) > 40", "41");
            assertThat(cluster.column("select pid from pg_stat_activity where datname = current_database()"
                            + " and application_name like 'carrier job%'"))
                    .isEmpty();
        }
    }
}
