package carrier.client;

import carrier.database.Work;
import carrier.fetch.Fetcher.Fetched;
import carrier.metrics.Metrics;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One other service: it turns a call into attempts, all within the client's time and the request's. */
final class Upstream {
    /** Half of the server's threads, so that a service that hangs cannot take them all. */
    private static final int MOST_AT_ONCE = 100;

    private final String name;
    private final ClientSettings settings;
    private final Semaphore places = new Semaphore(MOST_AT_ONCE);
    private final Transport transport;

    Upstream(String name, ClientSettings settings, Transport transport) {
        this.name = name;
        this.transport = transport;
        this.settings = settings;
    }

    /** The answer, if it is a success or the call takes any. The call is counted either way. */
    Fetched send(Call call, Work work) {
        long start = System.nanoTime();
        String outcome = "failed";
        try {
            Fetched answer = inTime(call, work);
            outcome = Integer.toString(answer.status());
            return answer;
        } catch (Failure failure) {
            if (failure.code().equals(ProblemCode.TIMEOUT.code())) {
                outcome = "timeout";
            } else if (failure.upstreamStatus() != null) {
                outcome = failure.upstreamStatus().toString();
            }
            throw failure;
        } finally {
            work.service(Metrics.class)
                    .clientCall(name, call.method().name(), outcome, Duration.ofNanos(System.nanoTime() - start));
        }
    }

    private Fetched inTime(Call call, Work work) {
        work.checkDeadline();
        if (!places.tryAcquire()) {
            throw call.failed(ProblemCode.UNAVAILABLE, "has too many calls waiting", null)
                    .withRetryAfter(1);
        }
        try {
            Duration allowed = settings.timeout().compareTo(work.timeLeft()) < 0 ? settings.timeout() : work.timeLeft();
            long deadline = System.nanoTime() + allowed.toNanos();
            return attempts(call, call.request(settings, work.trace()), deadline);
        } catch (TimeoutException late) {
            work.checkDeadline();
            throw call.failed(ProblemCode.TIMEOUT, "did not answer in time", null);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw call.failed(ProblemCode.UNAVAILABLE, "was not waited for", "the server is stopping")
                    .uncatchable();
        } finally {
            places.release();
        }
    }

    private Fetched attempts(Call call, HttpRequest request, long deadline)
            throws TimeoutException, InterruptedException {
        int retries = call.isSafeToRepeat() ? settings.retries() : 0;
        for (int attempt = 0; ; attempt++) {
            Failure failure;
            Duration pause;
            Fetched answer = null;
            try {
                answer = transport.exchange(request, call.target(), call.wanted(), deadline);
                if (answer.isSuccess()) {
                    return whole(answer, call);
                }
                failure = call.failed(ProblemCode.UPSTREAM_FAILED, "answered " + answer.status(), null)
                        .withUpstreamStatus(answer.status());
                pause = Pauses.after(answer, attempt);
            } catch (IOException broken) {
                failure = call.failed(
                        ProblemCode.UPSTREAM_FAILED, "could not be reached", HttpTransport.describe(broken));
                pause = Pauses.backOff(attempt);
            }
            if (attempt == retries || !pauseFits(pause, deadline)) {
                if (answer != null && call.wanted() == Transport.Wanted.ANY) {
                    return whole(answer, call);
                }
                throw failure;
            }
        }
    }

    private static Fetched whole(Fetched answer, Call call) {
        return switch (answer.outcome()) {
            case READ -> answer;
            case TOO_LARGE ->
                throw call.failed(
                                ProblemCode.UPSTREAM_FAILED,
                                "gave an answer of more than " + HttpTransport.MOST_MEBIBYTES + " MiB",
                                null)
                        .withUpstreamStatus(answer.status());
            case NO_ROOM ->
                throw call.failed(
                                ProblemCode.UNAVAILABLE,
                                "gave too many large answers at once",
                                "the heap is too small for them")
                        .withUpstreamStatus(answer.status())
                        .withRetryAfter(1);
        };
    }

    /** Pauses, unless there is to be no retry or no time would be left for it. */
    private static boolean pauseFits(@Nullable Duration pause, long deadline) throws InterruptedException {
        if (pause == null || pause.compareTo(Duration.ofNanos(deadline - System.nanoTime())) >= 0) {
            return false;
        }
        Thread.sleep(pause.toMillis());
        return true;
    }
}
