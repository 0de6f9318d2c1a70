package carrier.testing;

import carrier.auth.TestUsers;
import carrier.database.Bind;
import carrier.database.Query;
import carrier.database.Services;
import carrier.database.Work;
import carrier.deployment.Deployment;
import carrier.endpoint.Reply;
import carrier.jobs.Foreground;
import carrier.program.TestBlock;
import carrier.reload.Faults;
import carrier.testcalls.Harness;
import carrier.testcalls.Stub;
import carrier.types.RecordType;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import carrier.value.RecordValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One test, and all that the service remembers while it runs. Only the server and the database outlive it. */
final class Trial implements Harness, AutoCloseable {
    private static final String EVENTS = "select payload::text from carrier.events where name = ? order by id";

    private static final int MOST_JOB_ERRORS = 5;

    private final Deployment deployment;
    private final Requests requests;
    private final Fixtures fixtures;
    private final TestUsers users;
    private final @Nullable Foreground jobs;

    Trial(Deployment linked, Requests requests, Duration limit) {
        this.requests = requests;
        fixtures = new Fixtures(
                linked.facilities().environment(), linked.facilities().database());
        deployment = linked.afresh(fixtures.facilities(), limit);
        users = new TestUsers(deployment.authentication(), deployment.database() != null);
        jobs = deployment.jobsInForeground();
    }

    Deployment deployment() {
        return deployment;
    }

    Outcome run(TestBlock test, Duration limit) {
        long start = System.nanoTime();
        Services services = deployment.services().with(Harness.class, this).with(Reply.class, new Reply(0));
        Outcome.Fault fault;
        try (Work work = Work.ofSystem(deployment.database(), services, "test", limit)) {
            fault = attempt(test, work, limit);
        }
        return new Outcome(test, Duration.ofNanos(System.nanoTime() - start), fault);
    }

    private Outcome.@Nullable Fault attempt(TestBlock test, Work work, Duration limit) {
        try {
            test.body().call(work);
            fixtures.stubs().requireNoMiss();
            return null;
        } catch (Failure failure) {
            String reason = work.timeLeft().isZero() && failure.code().equals(ProblemCode.TIMEOUT.code())
                    ? "The test did not end within "
                            + BigDecimal.valueOf(limit.toMillis(), 3)
                                    .stripTrailingZeros()
                                    .toPlainString() + " s"
                    : Outcome.reason(failure);
            return new Outcome.Fault(failure.code(), reason, failure.stack(), jobErrors(), fixtures.log());
        } catch (RuntimeException | VirtualMachineError unexpected) {
            return new Outcome.Fault(
                    ProblemCode.INTERNAL.code(), Faults.explain(unexpected), List.of(), List.of(), fixtures.log());
        }
    }

    /** A job that fails does not fail its test, but is often why a later assert does. */
    private List<String> jobErrors() {
        if (jobs == null) {
            return List.of();
        }
        try {
            return jobs.errors(MOST_JOB_ERRORS);
        } catch (Failure away) {
            return List.of();
        }
    }

    @Override
    public RecordValue user(Work work, TestUsers.Wish wish) {
        return users.make(work, wish);
    }

    @Override
    public Response send(Work work, Request request) {
        RecordValue user = request.user();
        Response response = requests.send(
                request, user == null ? null : users.authorization(user, requests.authOf(request), work.now()));
        fixtures.stubs().requireNoMiss();
        work.checkDeadline();
        return response;
    }

    @Override
    public void runJobs(Work work) {
        if (jobs != null) {
            jobs.runDue(work);
        }
        fixtures.stubs().requireNoMiss();
    }

    @Override
    public void advance(Duration duration) {
        fixtures.clock().advance(duration);
    }

    @Override
    public List<Mail> mail() {
        return fixtures.mail();
    }

    @Override
    public List<String> events(Work work, String name) {
        List<String> declared = deployment.program().background().events().stream()
                .map(RecordType::name)
                .toList();
        if (!declared.contains(name)) {
            throw Failure.internal("There is no event `" + name + "`");
        }
        return deployment.database() == null
                ? List.of()
                : work.rows(Query.read(EVENTS, Bind.text(name)).asPrivileged(), row -> row.text(0));
    }

    @Override
    public void stub(Stub stub) {
        fixtures.stubs().add(stub);
    }

    @Override
    public void close() {
        fixtures.close();
    }
}
