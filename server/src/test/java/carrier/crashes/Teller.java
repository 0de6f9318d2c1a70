package carrier.crashes;

import carrier.http.Concurrently;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A client of one tenant, which sends one transfer after another and reads between them. */
final class Teller {
    private static final long RETRY_MILLIS = 100;
    private static final long REST_MILLIS = 1_500;

    private final String tenant;
    private final String token;
    private final Balancer balancer;
    private final Ledger ledger;
    private final long seed;
    private final AtomicLong serials = new AtomicLong();
    private volatile boolean working = true;
    private volatile boolean retrying = true;
    private volatile boolean resting;

    Teller(String tenant, Balancer balancer, Ledger ledger, long seed) {
        this.tenant = tenant;
        this.token = Bank.token(tenant);
        this.balancer = balancer;
        this.ledger = ledger;
        this.seed = seed;
    }

    /** Works until it is told to finish. Several threads may do so at once. */
    void work() {
        while (working) {
            Order order = Order.of(tenant, serials.incrementAndGet(), seed);
            SplittableRandom random = new SplittableRandom(seed - order.serial());
            ledger.sent.add(order);
            switch (random.nextInt(10)) {
                case 0, 1 -> attempt(order);
                case 2 -> {
                    CompletableFuture<Boolean> twin = Concurrently.start(() -> insist(order));
                    insist(order);
                    twin.join();
                }
                case 3 -> {
                    insist(order);
                    repeat(Order.of(tenant, random.nextLong(1, order.serial() + 1), seed));
                }
                default -> insist(order);
            }
            read("/accounts/" + random.nextInt(Bank.ACCOUNTS));
            read(random.nextInt(4) == 0 ? "/transfers" : "/accounts/" + order.source());
            for (long left = random.nextLong(REST_MILLIS); resting && left > 0; left -= RETRY_MILLIS) {
                pause(RETRY_MILLIS);
            }
        }
    }

    /** Whether it pauses between transfers, which leaves the processors to a JVM that starts. */
    void rest(boolean rests) {
        resting = rests;
    }

    /** Begins no more transfers. */
    void finish() {
        working = false;
    }

    /** Also gives up those that have no answer. */
    void abandon() {
        finish();
        retrying = false;
    }

    /** Sends an old key again, which may have been answered many faults and releases ago. */
    private void repeat(Order order) {
        if (ledger.acknowledged.containsKey(order)) {
            insist(order);
        }
    }

    private boolean insist(Order order) {
        while (retrying && !attempt(order)) {
            pause(RETRY_MILLIS);
        }
        return retrying;
    }

    private boolean attempt(Order order) {
        return balancer.send(
                        true,
                        client -> client.as(token)
                                .with("Idempotency-Key", order.key())
                                .post("/transfers", order.body()))
                .map(answer -> ledger.settle(order, answer))
                .orElse(false);
    }

    private void read(String path) {
        balancer.send(false, client -> client.as(token).get(path))
                .ifPresent(answer -> ledger.inspect(tenant, answer, 200));
    }

    static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
