package carrier.testing;

import carrier.client.Transport;
import carrier.fetch.Fetcher;
import carrier.testcalls.Stub;
import carrier.value.Failure;
import java.net.http.HttpHeaders;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Answers the client calls of one test. Nothing reaches the network. */
final class Stubs implements Transport.Factory {
    /** A call that is tried again need not wait. */
    private static final HttpHeaders HEADERS =
            HttpHeaders.of(Map.of("Retry-After", List.of("0")), (name, value) -> true);

    private final Deque<Stub> latestFirst = new ConcurrentLinkedDeque<>();
    private final AtomicReference<@Nullable Failure> firstMiss = new AtomicReference<>();

    void add(Stub stub) {
        latestFirst.addFirst(stub);
    }

    @Override
    public Transport of(String client) {
        return (request, target, wantsBody, deadline) -> latestFirst.stream()
                .filter(stub -> stub.answers(client, request.method(), target))
                .findFirst()
                .map(stub -> new Fetcher.Fetched(stub.status(), HEADERS, Fetcher.Outcome.READ, stub.body()))
                .orElseThrow(() -> miss(client, request.method() + " " + (target.isEmpty() ? "/" : target)));
    }

    /** Fails if a call had no stub, wherever that call's own failure ended. */
    void requireNoMiss() {
        Failure miss = firstMiss.get();
        if (miss != null) {
            Failure failure = Failure.internal(Outcome.reason(miss)).uncatchable();
            miss.stack().forEach(place -> failure.leaving(place.routine(), place.span()));
            throw failure;
        }
    }

    private Failure miss(String client, String call) {
        Failure miss = Failure.internal(client + " has no stub for " + call + "; write test.stub(\"" + client + "\", \""
                        + call.replaceFirst("\\?.*", "") + "\", body) before the call")
                .uncatchable();
        firstMiss.compareAndSet(null, miss);
        return miss;
    }
}
