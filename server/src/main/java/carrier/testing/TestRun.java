package carrier.testing;

import carrier.deployment.Deployment;
import carrier.deployment.Scripts;
import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.http.HttpServer;
import carrier.program.Program;
import carrier.program.TestBlock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs tests one after another, against one server and one database that are both made for the purpose. */
public final class TestRun implements AutoCloseable {
    /** How long one test may take. */
    static final Duration LIMIT = Duration.ofSeconds(30);

    private final ScratchDatabase database = new ScratchDatabase();
    private final Thread onSignal = new Thread(this::abandon, "carrier-stop");
    private final Function<TestBlock, Duration> limits;
    private HttpServer server = HttpServer.prepare();
    private volatile boolean abandoned;

    public TestRun() {
        this(test -> LIMIT);
    }

    TestRun(Function<TestBlock, Duration> limits) {
        this.limits = limits;
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    /**
     * Runs some of a program's tests, and tells of each as it ends. Call it once.
     *
     * @throws Refusal if the program cannot run here
     */
    public List<Outcome> run(
            Program program, Scripts scripts, Environment environment, List<TestBlock> tests, Consumer<Outcome> each) {
        Requests requests = new Requests(() -> server.port(), program);
        List<Outcome> outcomes = new ArrayList<>();
        try (Fixtures fixtures = new Fixtures(environment, database::open)) {
            Deployment linked = Deployment.link(program, scripts, fixtures.facilities());
            database.remember();
            server.listen(Requests.HOST, 0, linked);
            for (TestBlock test : tests) {
                Outcome outcome = run(test, linked, requests);
                if (abandoned) {
                    throw new Refusal("The tests were stopped.");
                }
                outcomes.add(outcome);
                each.accept(outcome);
            }
        }
        return outcomes;
    }

    private Outcome run(TestBlock test, Deployment linked, Requests requests) {
        Duration limit = limits.apply(test);
        database.reset();
        try (Trial trial = new Trial(linked, requests, limit)) {
            server.swap(trial.deployment());
            Outcome outcome = trial.run(test, limit);
            if (requests.takeStreamed()) {
                // A stream that is still closing would pass to the next test, and run its middleware there.
                server.close();
                server = HttpServer.start(Requests.HOST, 0, linked);
            }
            return outcome;
        }
    }

    private void abandon() {
        abandoned = true;
        database.close();
    }

    @Override
    public void close() {
        try (database) {
            server.close();
        }
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException stopping) {
            abandoned = true;
        }
    }
}
