package carrier.client;

import carrier.database.Work;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One other service: it turns a call into attempts, all within the client's time and the request's. */
final class Upstream {
    /** Half of the server's threads, so that a service that hangs cannot take them all. */
    private static final int MOST_AT_ONCE = 100;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);

    private final ClientSettings settings;
    private final Semaphore places = new Semaphore(MOST_AT_ONCE);

    Upstream(ClientSettings settings) {
        this.settings = settings;
    }

    /** The answer, if it is a success. */
    Answer send(Call call, Work work) {
        if (!places.tryAcquire()) {
            throw call.failed(ProblemCode.UNAVAILABLE, "has too many calls waiting", null)
                    .withRetryAfter(1);
        }
        try {
            Duration allowed = settings.timeout().compareTo(work.timeLeft()) < 0 ? settings.timeout() : work.timeLeft();
            return attempts(call, request(call), System.nanoTime() + allowed.toNanos());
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

    private Answer attempts(Call call, HttpRequest request, long deadline)
            throws TimeoutException, InterruptedException {
        int retries = call.isSafeToRepeat() ? settings.retries() : 0;
        for (int attempt = 0; ; attempt++) {
            Failure failure;
            Duration pause = backOff(attempt);
            try {
                Answer answer = Transport.exchange(request, Duration.ofNanos(deadline - System.nanoTime()));
                if (answer.isSuccess()) {
                    return answer;
                }
                failure = call.failed(ProblemCode.UPSTREAM_FAILED, "answered " + answer.status(), null)
                        .withUpstreamStatus(answer.status());
                pause = !answer.isPassing() ? null : answer.retryAfter() != null ? answer.retryAfter() : pause;
            } catch (Transport.TooLarge large) {
                throw call.failed(ProblemCode.UPSTREAM_FAILED, "gave an answer of more than 10 MiB", null);
            } catch (IOException broken) {
                failure = call.failed(ProblemCode.UPSTREAM_FAILED, "could not be reached", Transport.describe(broken));
            }
            if (attempt == retries || !pauseFits(pause, deadline)) {
                throw failure;
            }
        }
    }

    /** Pauses, unless there is to be no retry or no time would be left for it. */
    private static boolean pauseFits(@Nullable Duration pause, long deadline) throws InterruptedException {
        if (pause == null || pause.compareTo(Duration.ofNanos(deadline - System.nanoTime())) >= 0) {
            return false;
        }
        Thread.sleep(pause.toMillis());
        return true;
    }

    private static Duration backOff(int attempt) {
        long most = FIRST_PAUSE.toMillis() << attempt;
        return Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most + 1));
    }

    /** A call's headers replace the client's of the same name, and those replace the usual ones. */
    private HttpRequest request(Call call) {
        Map<String, String> shared = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        shared.put("Accept", "application/json");
        shared.put("User-Agent", "Carrier");
        byte[] body = call.body();
        if (body != null) {
            shared.put("Content-Type", "application/json");
        }
        shared.putAll(settings.headers());
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(settings.base() + call.target()))
                .method(
                        call.method().name(),
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        call.headers().forEach(header -> {
            shared.remove(header.getKey());
            request.header(header.getKey(), header.getValue());
        });
        shared.forEach(request::header);
        return request.build();
    }
}
