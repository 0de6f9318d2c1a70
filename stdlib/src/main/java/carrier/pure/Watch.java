package carrier.pure;

import carrier.eval.Host;

/** Looks at the deadline on the first of many small steps and now and then after it, since the clock costs more than a step. */
final class Watch implements Runnable {
    private static final int BETWEEN_CHECKS = 32;

    private final Host host;
    private int steps;

    Watch(Host host) {
        this.host = host;
    }

    @Override
    public void run() {
        if (steps++ % BETWEEN_CHECKS == 0) {
            host.checkDeadline();
        }
    }
}
