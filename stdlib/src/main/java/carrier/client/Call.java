package carrier.client;

import carrier.program.Method;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request to another service.
 *
 * @param name the client, the method and the path as written, which is all that a log may show
 * @param target the encoded path and query that follow the client's base
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Call(
        String name, Method method, String target, List<Map.Entry<String, String>> headers, byte @Nullable [] body) {
    boolean isSafeToRepeat() {
        return method == Method.GET || method == Method.PUT || method == Method.DELETE;
    }

    /** The caller learns what happened, and the log also which call it was, and why. */
    Failure failed(ProblemCode code, String what, @Nullable String why) {
        return code.failure("Another service " + what).withReason(name + " " + what + (why == null ? "" : ": " + why));
    }
}
