package carrier.jobs;

import java.util.UUID;

/** One attempt at a job, which this process has taken. */
record Claim(UUID id, String name, String payload, Caller caller, long attempt, boolean last) {
    /** What the attempt's transaction is called on the server, so that whoever takes the job over can end it. */
    String label() {
        return Transitions.LABEL + id + " " + attempt;
    }
}
