package carrier.http.stream;

import carrier.value.Failure;
import java.util.function.Consumer;

/** The heap and the place that the message of one WebSocket takes, from its first piece until it has been handled. */
public interface MessageRoom {
    /** Whether there is room for one more piece. */
    boolean add(int bytes);

    /** Runs one of the two for a message that is whole, now or later on another thread. */
    void inTurn(Runnable work, Consumer<Failure> refusal);

    void release();
}
