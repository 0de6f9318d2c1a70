package carrier.deployment;

import carrier.cache.CacheStore;
import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.jobs.Backlog;
import carrier.metrics.Scrape;
import carrier.program.Job;
import carrier.value.Failure;
import java.time.Clock;
import java.time.Duration;
import java.util.List;

/** Gathers the metrics of a deployment: what its process has counted, and how things stand now. */
public final class Readings {
    private static final Duration QUEUE_PATIENCE = Duration.ofMillis(500);

    private Readings() {}

    /** All of them, as Prometheus text. */
    public static String of(Deployment deployment) {
        try (Scrape scrape = new Scrape()) {
            deployment.facilities().metrics().report(scrape);
            report(deployment.facilities().cache(), scrape);
            if (!deployment.program().servedStreams().isEmpty()) {
                scrape.gauge(
                        "carrier_open_streams",
                        "Subscribers of streams",
                        deployment.facilities().metrics().openStreams().doubleValue());
            }
            Database database = deployment.database();
            if (database != null) {
                database.pools().forEach(pool -> report(pool, scrape));
                for (Backlog backlog : backlogs(deployment, database)) {
                    scrape.gauge(
                            "carrier_job_lag_seconds",
                            "How long the oldest due job has waited",
                            (double) backlog.lag().toMillis() / 1000,
                            "name",
                            backlog.job());
                }
            }
            return scrape.text();
        }
    }

    private static void report(CacheStore cache, Scrape scrape) {
        scrape.counter("carrier_cache_reads", "Reads of the cache", cache.hits(), "result", "hit");
        scrape.counter("carrier_cache_reads", "Reads of the cache", cache.misses(), "result", "miss");
        if (cache.hasRedis()) {
            scrape.gauge("carrier_redis_up", "Whether Redis serves the cache", cache.isRedisUp() ? 1 : 0);
        }
    }

    private static void report(Database.Pool pool, Scrape scrape) {
        String[] name = {"pool", pool.name()};
        scrape.gauge("carrier_pool_active_connections", "Connections in use", pool.active(), name);
        scrape.gauge("carrier_pool_idle_connections", "Connections that are open and free", pool.idle(), name);
        scrape.gauge("carrier_pool_max_connections", "The size of the pool", pool.size(), name);
        scrape.gauge("carrier_pool_waiting_threads", "Threads that wait for a connection", pool.waiting(), name);
    }

    /** Nothing while the database is away or busy, which is when the other metrics are needed most. */
    private static List<Backlog> backlogs(Deployment deployment, Database database) {
        List<Job> jobs = deployment.jobs();
        if (jobs.isEmpty()) {
            return List.of();
        }
        Services services =
                Services.EMPTY.with(Clock.class, deployment.facilities().clock());
        try (Work work = Work.ofSystem(database, services, "metrics", QUEUE_PATIENCE)) {
            return Backlog.read(work, jobs);
        } catch (Failure away) {
            return List.of();
        }
    }
}
