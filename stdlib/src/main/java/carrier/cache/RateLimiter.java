package carrier.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;

import carrier.program.Gate;
import carrier.value.ProblemCode;
import carrier.value.Sha256;
import java.time.Clock;

/** Holds each caller of one route to its limit. The counts are in the {@link CacheStore}, and so outlive a reload. */
public record RateLimiter(CacheStore store, Clock clock, String service, String route, Gate.RateLimit limit) {
    /** Counts a request, or throws a 429 that says when the next one is let in. */
    public void count(String caller) {
        long period = limit.period().toMillis();
        String window = "carrier:rate:" + service + ":" + Sha256.hex(route, Long.toString(period), caller);
        Call call = store.submit(new Command.Count(window, limit.requests(), period, clock.millis()));
        store.await(call);
        byte[] wait = call.answer();
        if (wait != null) {
            int seconds = (int) ((Long.parseLong(new String(wait, US_ASCII)) + 999) / 1000);
            throw ProblemCode.RATE_LIMITED
                    .failure("Too many requests. Try again in " + seconds + (seconds == 1 ? " second" : " seconds"))
                    .withRetryAfter(seconds);
        }
    }
}
