package carrier.eval;

import carrier.value.Comparison;

/** What the frames of one request share: its host, and the count of work done since the deadline was last checked. */
final class Run {
    /** The cost of a call or a turn of a loop. */
    static final int LIGHT = 1;
    /** The cost of work that grows with its values, such as a built-in. */
    static final int HEAVY = 32;

    private static final int BETWEEN_CHECKS = 512;

    final Host host;
    final Comparison comparison = new Comparison(() -> spend(LIGHT));
    private int budget = BETWEEN_CHECKS;

    Run(Host host) {
        this.host = host;
    }

    void spend(int cost) {
        budget -= cost;
        if (budget < 0) {
            budget = BETWEEN_CHECKS;
            host.checkDeadline();
        }
    }
}
