package carrier.http;

import carrier.http.request.Exchange;
import carrier.logs.Log;
import carrier.value.Failure;
import carrier.value.FieldError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the one line of each request. Queries, headers, bodies and the details of a caller's mistakes stay out of it,
 * since any of them may hold a token or a password.
 */
final class RequestLog {
    private static final int LONGEST_PATH = 500;
    private static final int MOST_LISTED = 20;

    /** Under overload a line for each 503 would be more load, and would bury the others. */
    private static final int MOST_503S_A_SECOND = 20;

    private final Log log;
    private final boolean production;
    private final boolean trustProxy;
    private final PerSecondLimit unavailable = new PerSecondLimit(MOST_503S_A_SECOND, System::nanoTime);

    RequestLog(Log log, boolean production, boolean trustProxy) {
        this.log = log;
        this.production = production;
        this.trustProxy = trustProxy;
    }

    void write(Exchange exchange, int status, @Nullable Failure failure) {
        Log.Level level = level(status);
        if (!log.isEnabled(level)) {
            return;
        }
        long leftOut = failure != null && failure.status() == 503 ? unavailable.take() : 0;
        if (leftOut == PerSecondLimit.SPENT) {
            return;
        }
        String path = exchange.path().substring(0, Math.min(exchange.path().length(), LONGEST_PATH));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", (long) status);
        fields.put("duration_ms", exchange.elapsed().toMillis());
        fields.put("address", exchange.address(trustProxy));
        if (failure != null) {
            describe(failure, fields);
        }
        if (leftOut > 0) {
            fields.put("left_out", leftOut);
        }
        log.write(level, exchange.method() + " " + path, exchange.id(), exchange.trace(), fields);
    }

    private Log.Level level(int status) {
        if (status >= 400) {
            return status >= 500 ? Log.Level.ERROR : Log.Level.WARN;
        }
        return production ? Log.Level.DEBUG : Log.Level.INFO;
    }

    private static void describe(Failure failure, Map<String, Object> fields) {
        fields.put("code", failure.code());
        if (failure.reason() != null) {
            fields.put("reason", failure.reason());
        } else if (failure.status() >= 500) {
            fields.put("reason", failure.message());
        }
        list(fields, "invalid", failure.errors().stream().map(FieldError::field).toList());
        list(fields, "stack", failure.stack());
    }

    /** Adds why the program's code failed, and where, to a line that is not a request's. */
    static void explain(Failure failure, Map<String, Object> fields) {
        fields.put("reason", failure.reasonOrMessage());
        list(fields, "stack", failure.stack());
    }

    private static void list(Map<String, Object> fields, String name, List<?> items) {
        if (!items.isEmpty()) {
            fields.put(
                    name,
                    items.stream().limit(MOST_LISTED).map(Object::toString).toList());
        }
    }
}
