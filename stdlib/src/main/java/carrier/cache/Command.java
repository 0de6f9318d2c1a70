package carrier.cache;

import java.time.Duration;

/** What is asked of Redis, or of the memory that stands in for it. */
@SuppressWarnings("ArrayRecordComponent") // Commands are neither changed nor compared.
sealed interface Command {
    /** A command after which an entry's earlier value must not be seen. */
    sealed interface Change extends Command {
        Key key();
    }

    /** Its answer is the entry, if there is one. */
    record Get(Key key) implements Command {}

    record Put(Key key, byte[] entry, Duration lifetime) implements Change {}

    record Delete(Key key) implements Change {}

    /**
     * Counts a request in a window, which opens with the first one. Only a full window answers: with the digits of how
     * long it still lasts. Times are milliseconds on the linked clock.
     */
    record Count(String window, long limit, long period, long now) implements Command {}

    record Publish(String channel, byte[] message) implements Command {}
}
