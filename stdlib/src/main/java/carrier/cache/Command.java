package carrier.cache;

import java.time.Duration;

/** What is asked of Redis, or of the memory that stands in for it. */
@SuppressWarnings("ArrayRecordComponent") // Commands are neither changed nor compared.
sealed interface Command {
    /** A command after which an entry's earlier value must not be seen. */
    sealed interface Change extends Command {
        Key key();
    }

    /** The only command with an answer: the entry, if there is one. */
    record Get(Key key) implements Command {}

    record Put(Key key, byte[] entry, Duration lifetime) implements Change {}

    record Delete(Key key) implements Change {}

    record Publish(String channel, byte[] message) implements Command {}
}
