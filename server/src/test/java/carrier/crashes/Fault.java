package carrier.crashes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What the drill does to the service. */
enum Fault {
    KILL("A replica is killed", 10),
    FAST_RESTART("PostgreSQL restarts, fast", 10),
    IMMEDIATE_RESTART("PostgreSQL restarts, immediate", 12),
    FREEZE("Redis is frozen", 66),
    ROLLOUT("A release rolls out", 1),
    KILLED_ROLLOUT("A release rolls out, and is killed inside its migration", 1);

    final String title;
    private final int percent;

    Fault(String title, int percent) {
        this.title = title;
        this.percent = percent;
    }

    /** So many faults in a random order. The fewest that have every kind are one of each. */
    static List<Fault> plan(int count, Random random) {
        List<Fault> hundred = new ArrayList<>(List.of(values()));
        for (Fault fault : values()) {
            hundred.addAll(Collections.nCopies(fault.percent - 1, fault));
        }
        Collections.shuffle(hundred.subList(values().length, hundred.size()), random);
        List<Fault> plan = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            plan.add(hundred.get(i % hundred.size()));
        }
        Collections.shuffle(plan, random);
        return plan;
    }
}
