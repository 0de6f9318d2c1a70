package carrier.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What another service answered, and how long it asks to be left alone. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Answer(int status, @Nullable Duration retryAfter, byte[] body) {
    boolean isSuccess() {
        return status >= 200 && status < 300;
    }

    boolean isPassing() {
        return status == 429 || (status >= 502 && status <= 504);
    }
}
