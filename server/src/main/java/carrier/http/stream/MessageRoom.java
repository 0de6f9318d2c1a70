package carrier.http.stream;

/** The heap that the message of one WebSocket takes, from its first piece until it has been handled. */
public interface MessageRoom {
    /** Whether there is room for one more piece. */
    boolean add(int bytes);

    /** Says that the sender has nothing more to send for now. */
    void complete();

    void release();
}
