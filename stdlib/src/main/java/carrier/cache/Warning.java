package carrier.cache;

import carrier.logs.Log;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** A warning that is logged the first time that it is given, and not again. */
final class Warning {
    private final Log log;
    private final String message;
    private final AtomicBoolean given = new AtomicBoolean();

    Warning(Log log, String message) {
        this.log = log;
        this.message = message;
    }

    void give() {
        if (!given.getAndSet(true)) {
            log.write(Log.Level.WARN, message, null, Map.of());
        }
    }
}
