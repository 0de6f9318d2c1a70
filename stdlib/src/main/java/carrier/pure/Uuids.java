package carrier.pure;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** Makes version 7 UUIDs (RFC 9562), which sort by their time and so keep an index compact. */
public final class Uuids {
    private static final int COUNTER_BITS = 12;
    private static final long COUNTER_MASK = (1L << COUNTER_BITS) - 1;
    private static final long VERSION = 7L << COUNTER_BITS;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** The milliseconds and the counter of the last UUID. */
    private static final AtomicLong LAST = new AtomicLong();

    private Uuids() {}

    /** A UUID with 62 random bits that is greater than any before it in this process, even if the clock goes back. */
    public static UUID v7(Instant now) {
        long tick = LAST.accumulateAndGet(now.toEpochMilli() << COUNTER_BITS, (last, next) -> Math.max(last + 1, next));
        long high = ((tick >>> COUNTER_BITS) << 16) | VERSION | (tick & COUNTER_MASK);
        long variantAndRandom = Long.MIN_VALUE | (RANDOM.nextLong() >>> 2);
        return new UUID(high, variantAndRandom);
    }
}
