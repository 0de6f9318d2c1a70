package carrier.jobs;

import carrier.program.Job;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Shares the workers among the names of jobs, so that a flood of one does not hold up the others. A free worker goes to
 * the name that has the fewest, and among those to the one whose last turn is longest ago.
 */
final class WorkerShares {
    /** What a poll must know of one name. */
    record Share(String name, long attempts, long running, long lastTurn) {}

    private static final Comparator<Share> OWED_MOST =
            Comparator.comparingLong(Share::running).thenComparingLong(Share::lastTurn);

    private final Map<String, Long> lastTurns = new HashMap<>();
    private long turns;

    /** The names, from the one that is owed a worker most. */
    synchronized List<Share> of(Collection<Job> jobs, Collection<Claim> running) {
        Map<String, Long> counts = running.stream().collect(Collectors.groupingBy(Claim::name, Collectors.counting()));
        return jobs.stream()
                .map(job -> new Share(
                        job.name(),
                        job.attempts(),
                        counts.getOrDefault(job.name(), 0L),
                        lastTurns.getOrDefault(job.name(), 0L)))
                .sorted(OWED_MOST)
                .toList();
    }

    synchronized void served(Claim claim) {
        lastTurns.put(claim.name(), ++turns);
    }
}
