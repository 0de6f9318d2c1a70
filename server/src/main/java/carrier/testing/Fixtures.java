package carrier.testing;

import carrier.auth.AuthState;
import carrier.cache.CacheStore;
import carrier.database.Database;
import carrier.deployment.Facilities;
import carrier.eval.Environment;
import carrier.events.Feed;
import carrier.jobs.Workers;
import carrier.logs.Log;
import carrier.metrics.Metrics;
import carrier.testcalls.Harness;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** What a service is lent under test. None of it reads the environment, so none of it reaches another server. */
final class Fixtures implements AutoCloseable {
    private static final Environment NO_VARIABLES = name -> null;
    private static final int MOST_LINES = 100;

    private final TestClock clock = new TestClock();
    private final Stubs stubs = new Stubs();
    private final List<Harness.Mail> mail = new CopyOnWriteArrayList<>();
    private final Deque<String> lines = new ArrayDeque<>();
    private final Facilities facilities;
    private long linesLeftOut;

    /** The environment is only for the program's own {@code env} calls. */
    Fixtures(Environment environment, Supplier<Database> database) {
        Log log = Log.readable(Log.Level.DEBUG, this::note);
        facilities = new Facilities(
                environment,
                clock,
                log,
                database,
                AuthState.offline(clock),
                new Workers(NO_VARIABLES),
                new CacheStore(NO_VARIABLES, clock, log),
                new Metrics(),
                stillFeed(),
                stubs,
                () -> (sent, timeLeft) -> mail.add(
                        new Harness.Mail(sent.to(), sent.subject(), sent.text(), sent.html(), sent.attachments())),
                false);
    }

    /** A test reads no stream, and a thread that numbered its events would race the reset of the database. */
    private static Feed stillFeed() {
        Feed feed = new Feed();
        feed.close();
        return feed;
    }

    Facilities facilities() {
        return facilities;
    }

    TestClock clock() {
        return clock;
    }

    Stubs stubs() {
        return stubs;
    }

    List<Harness.Mail> mail() {
        return List.copyOf(mail);
    }

    /** The last lines that the service logged. */
    synchronized List<String> log() {
        List<String> kept = new ArrayList<>(lines);
        if (linesLeftOut > 0) {
            kept.add(0, "(" + linesLeftOut + " earlier lines are left out)");
        }
        return kept;
    }

    private synchronized void note(String line) {
        lines.addLast(line);
        if (lines.size() > MOST_LINES) {
            lines.removeFirst();
            linesLeftOut++;
        }
    }

    @Override
    public void close() {

        facilities.cache().close();
    }
}
