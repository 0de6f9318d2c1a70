package carrier.jobs;

import carrier.database.Database;
import carrier.database.Work;
import carrier.endpoint.Reply;
import carrier.logs.Log;
import carrier.metrics.Metrics;
import carrier.program.Job;
import carrier.trace.Trace;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs a claimed job to its end. Its work and its completion are one transaction, so its work happens once. */
final class Attempt {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
    private static final int LONGEST_ERROR = 2_000;
    private static final int MOST_PLACES = 20;

    private final Roster roster;
    private final Database database;
    private final Claim claim;
    private final Transitions.@Nullable Contents known;
    private final Function<Instant, Handover> handovers;
    private final long start = System.nanoTime();
    private @Nullable Duration allowed;
    private @Nullable Trace trace;
    private @Nullable Handover handover;
    private Handover.@Nullable Taken next;

    /** {@code handovers} is asked, with the time, once the job's work is over. */
    Attempt(Handover.Taken taken, Database database, Function<Instant, Handover> handovers) {
        this.roster = taken.roster();
        this.database = database;
        this.claim = taken.claim();
        this.known = taken.contents();
        this.handovers = handovers;
    }

    /** Gives it no longer than this, whatever its job allows. */
    Attempt within(Duration most) {
        allowed = most;
        return this;
    }

    /** The job that was taken as this one committed. */
    Handover.@Nullable Taken next() {
        return next;
    }

    /** Whatever goes wrong ends this attempt alone. It tells whether the job is done. */
    boolean run() {
        Failure failure = null;
        try {
            perform();
        } catch (Failure thrown) {
            failure = thrown;
        } catch (RuntimeException | VirtualMachineError unexpected) {
            failure = Failure.internal(
                    unexpected instanceof OutOfMemoryError ? "The heap ran out" : unexpected.toString());
        }
        if (failure != null) {
            record(failure);
        }
        log(failure);
        String outcome = failure == null ? "done" : ends(failure) ? "failed" : "retried";
        roster.services()
                .get(Metrics.class)
                .jobAttempt(claim.name(), outcome, Duration.ofNanos(System.nanoTime() - start));
        return failure == null;
    }

    private boolean ends(Failure failure) {
        return claim.last() || OwnJob.isForGood(failure);
    }

    private void perform() {
        Payloads payloads = roster.queue().named(claim.name());
        Job job = payloads.job();
        Transitions.Contents contents = known != null ? known : open();
        Caller caller = contents.caller();
        trace = caller.trace();
        Object payload = payloads.read(contents.payload());
        // An action that also serves routes may set headers, which go nowhere.
        try (Work work = new Work(
                database,
                roster.services().with(Reply.class, new Reply(0)),
                caller.identity(),
                caller.authority(),
                claim.id().toString(),
                allowed == null || allowed.compareTo(job.timeout()) > 0 ? job.timeout() : allowed)) {
            work.joinTrace(trace);
            work.labelTransactions(claim.label());
            List<Handover.Taken> taken = work.transactionEndingIn(
                    job.routine().isolation(),
                    () -> {
                        job.routine().call(work, payload);
                        handover = handovers.apply(work.now());
                        return handover.completing(claim);
                    },
                    row -> Objects.requireNonNull(handover).read(row));
            next = taken.isEmpty() ? null : taken.get(0);
        }
    }

    private Transitions.Contents open() {
        try (Work work = roster.chore(database)) {
            return Transitions.open(work, claim);
        }
    }

    /** If the database is away, the job is left as running with no worker, and is rescued when it returns. */
    private void record(Failure failure) {
        try (Work work = roster.chore(database)) {
            if (OwnJob.isForGood(failure)) {
                Transitions.makeLast(work, claim);
            }
            Transitions.fail(work, claim, describe(failure), pause(claim.attempt()));
        } catch (Failure away) {
            roster.log()
                    .write(
                            Log.Level.WARN,
                            "The failure of a job could not be stored",
                            claim.id().toString(),
                            trace,
                            Map.of("reason", describe(away)));
        }
    }

    /** Twice as long after each attempt, and up to a fifth longer, so that jobs which failed together come back apart. */
    static Duration pause(long attempt) {
        long millis = FIRST_PAUSE.toMillis() << Math.min(attempt - 1, 20);
        long capped = Math.min(millis, LONGEST_PAUSE.toMillis() * 5 / 6);
        return Duration.ofMillis(capped + ThreadLocalRandom.current().nextLong(capped / 5));
    }

    /** What an operator needs to see of a failure. */
    static String describe(Failure failure) {
        String text = failure.code().equals(ProblemCode.TIMEOUT.code()) && !failure.isCatchable()
                ? "The job ran out of time"
                : failure.reasonOrMessage();
        if (!failure.errors().isEmpty()) {
            text += failure.errors().stream().map(FieldError::clause).collect(Collectors.joining("; ", ": ", ""));
        }
        if (text.codePointCount(0, text.length()) > LONGEST_ERROR) {
            text = text.substring(0, text.offsetByCodePoints(0, LONGEST_ERROR)) + "…";
        }
        // A job of Carrier's own has no place in the source.
        boolean placed =
                !failure.stack().isEmpty() && !failure.stack().get(0).routine().startsWith(OwnJob.PREFIX);
        return !placed ? text : text + " (" + failure.stack().get(0) + ")";
    }

    private void log(@Nullable Failure failure) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("job", claim.name());
        fields.put("attempt", claim.attempt());
        fields.put("duration_ms", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
        if (failure == null) {
            roster.log().write(Log.Level.DEBUG, "Job done", claim.id().toString(), trace, fields);
            return;
        }
        fields.put("code", failure.code());
        fields.put("reason", describe(failure));
        fields.put(
                "stack",
                failure.stack().stream()
                        .limit(MOST_PLACES)
                        .map(Object::toString)
                        .toList());
        roster.log()
                .write(
                        ends(failure) ? Log.Level.ERROR : Log.Level.WARN,
                        ends(failure) ? "Job failed for good" : "Job failed, and will be tried again",
                        claim.id().toString(),
                        trace,
                        fields);
    }
}
