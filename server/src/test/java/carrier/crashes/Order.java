package carrier.crashes;

import java.util.Map;
import java.util.SplittableRandom;

/**
 * A transfer that a client asks for. Every tenant sends the same keys and bodies, as a user with the same id, so only
 * the tenant keeps their stored answers apart.
 */
record Order(String tenant, long serial, int source, int target, long amount) {
    static Order of(String tenant, long serial, long seed) {
        SplittableRandom random = new SplittableRandom(seed + serial);
        int source = random.nextInt(Bank.ACCOUNTS);
        int target = (source + random.nextInt(1, Bank.ACCOUNTS)) % Bank.ACCOUNTS;
        boolean overdraws = serial % 20 == 3;
        return new Order(tenant, serial, source, target, overdraws ? Bank.FUNDS + 1 : random.nextInt(1, 100));
    }

    /** Whether it asks for more than its tenant has, and so must be refused. No other is. */
    boolean overdraws() {
        return amount > Bank.FUNDS;
    }

    String key() {
        return "transfer-" + serial;
    }

    Map<String, Object> body() {
        return Map.of("serial", serial, "source", source, "target", target, "amount", amount);
    }
}
