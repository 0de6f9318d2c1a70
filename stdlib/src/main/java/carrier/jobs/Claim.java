package carrier.jobs;

import java.util.UUID;

/**
 * One attempt at a job, which this process has taken.
 *
 * @param token is in the job's row for as long as this attempt has the job; its number comes again after {@code jobs retry}
 */
record Claim(UUID id, UUID token, String name, long attempt, boolean last) {
    /** What the attempt's transaction is called on the server, so that whoever takes the job over can end it. */
    String label() {
        return Transitions.LABEL + token;
    }
}
