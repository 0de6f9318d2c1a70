package carrier.http.stream;

import java.util.List;
import org.eclipse.jetty.util.Callback;

/** The connection to one subscriber. No call waits, and each comes only when the one before it has completed. */
interface Line {
    Parcel wrap(Notice notice);

    void send(List<Parcel> parcels, Callback sent);

    /** Shows proxies and the subscriber that the stream is alive, and has been sent all up to this position. */
    void beat(long position, Callback sent);

    /** Says goodbye, and closes the connection. */
    void end(Ending why, long position);

    /** Closes the connection at once, whatever is being written. */
    void cut();
}
