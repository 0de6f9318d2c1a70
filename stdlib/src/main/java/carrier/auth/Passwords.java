package carrier.auth;

import carrier.eval.Host;
import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator.BlockPool;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator.FixedBlockPool;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jspecify.annotations.Nullable;

/** Argon2id hashes in the PHC string format. Each takes 19 MiB while it is computed, so callers take turns. */
final class Passwords {
    /** Memory in KiB, passes and lanes. */
    private record Cost(int memory, int passes, int lanes) {}

    /** What OWASP recommends. */
    private static final Cost COST = new Cost(19_456, 2, 1);

    private static final int SALT_BYTES = 16;
    private static final int HASH_BYTES = 32;
    private static final Pattern PHC = Pattern.compile(
            "\\$argon2id\\$v=19\\$m=(\\d{1,7}),t=(\\d{1,2}),p=(\\d{1,2})\\$([A-Za-z0-9+/]+)\\$([A-Za-z0-9+/]+)");

    /** Stands in where there is no hash, so that the work is the same. No password gives it. */
    private static final String DECOY = format(new byte[SALT_BYTES], new byte[HASH_BYTES]);

    private static final long HEAP_FOR_EACH_TURN = 56L << 20;

    /** Well under the logins that one address may have in progress, which count as failures until they end. */
    private static final int MOST_TURNS = 4;

    /** Each holds a request's thread, and most of those must stay free for other routes. */
    static final int MOST_IN_LINE = 50;

    private static final AtomicInteger IN_LINE = new AtomicInteger();
    private static final int DEADLINE_CHECK_MILLIS = 50;
    private static final Semaphore TURNS = new Semaphore(turns(), true);
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Hashes that follow each other share their memory. Made anew for each, it keeps the collector copying. */
    private static WeakReference<@Nullable BlockPool> blocks = new WeakReference<>(null);

    private Passwords() {}

    /** The hash to store. An empty password is a 422. */
    static String hash(Host host, String password) {
        if (password.isEmpty()) {
            throw Failure.invalid(
                    ProblemCode.VALIDATION_FAILED, List.of(new FieldError("password", "must not be empty")));
        }
        byte[] salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        return format(salt, inTurn(host, () -> derive(password, salt, COST, HASH_BYTES)));
    }

    /** Whether it is the hash's password. Call it {@link #inTurn}. */
    static boolean matches(String password, @Nullable String hash) {
        Matcher parts = PHC.matcher(hash == null ? DECOY : hash);
        if (!parts.matches()) {
            throw Failure.internal("A stored password hash is not Argon2id in the PHC format");
        }
        Cost cost = new Cost(
                Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
        byte[] salt = Base64.getDecoder().decode(parts.group(4));
        byte[] expected = Base64.getDecoder().decode(parts.group(5));
        return MessageDigest.isEqual(expected, derive(password, salt, cost, expected.length));
    }

    /** Runs a body when there is memory for one more hash, unless the line is full or the host's time is up first. */
    static <T> T inTurn(Host host, Supplier<T> body) {
        try {
            if (IN_LINE.incrementAndGet() > MOST_IN_LINE) {
                throw lineIsFull();
            }
            return afterWaiting(host, body);
        } finally {
            IN_LINE.decrementAndGet();
        }
    }

    /** Refuses as {@link #inTurn} would, for a caller that has queries to make before it. */
    static void requireRoomInLine() {
        if (IN_LINE.get() >= MOST_IN_LINE) {
            throw lineIsFull();
        }
    }

    private static Failure lineIsFull() {
        return ProblemCode.UNAVAILABLE
                .failure("The server is too busy")
                .withReason(MOST_IN_LINE + " passwords are waiting to be hashed already")
                .holdBack();
    }

    private static <T> T afterWaiting(Host host, Supplier<T> body) {
        try {
            do {
                host.checkDeadline();
            } while (!TURNS.tryAcquire(DEADLINE_CHECK_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw Failure.timeout();
        }
        try {
            return body.get();
        } finally {
            TURNS.release();
        }
    }

    /** Keyboards spell one accented or full-width letter in several ways, which NFKC makes one. */
    private static byte[] derive(String password, byte[] salt, Cost cost, int length) {
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(cost.memory)
                .withIterations(cost.passes)
                .withParallelism(cost.lanes)
                .withSalt(salt)
                .withBlockPool(blocks())
                .build());
        byte[] hash = new byte[length];
        generator.generateBytes(
                Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(StandardCharsets.UTF_8), hash);
        return hash;
    }

    private static synchronized BlockPool blocks() {
        BlockPool pool = blocks.get();
        if (pool == null) {
            pool = new FixedBlockPool(turns() * COST.memory);
            blocks = new WeakReference<>(pool);
        }
        return pool;
    }

    private static String format(byte[] salt, byte[] hash) {
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return "$argon2id$v=19$m=" + COST.memory + ",t=" + COST.passes + ",p=" + COST.lanes + "$"
                + base64.encodeToString(salt) + "$" + base64.encodeToString(hash);
    }

    private static int turns() {
        Runtime runtime = Runtime.getRuntime();
        long byHeap = Math.max(1, runtime.maxMemory() / HEAP_FOR_EACH_TURN);
        return (int) Math.min(byHeap, Math.min(runtime.availableProcessors(), MOST_TURNS));
    }
}
