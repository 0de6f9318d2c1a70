package carrier.client;

import carrier.program.Method;
import carrier.trace.Trace;
import carrier.value.Failure;
import carrier.value.ProblemCode;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One request to another service.
 *
 * @param name the client, the method and the path as written, which is all that a log may show
 * @param target the encoded path and query that follow the client's base
 */
record Call(
        String name,
        Method method,
        String target,
        List<Map.Entry<String, String>> headers,
        @Nullable Payload body,
        Transport.Wanted wanted) {
    boolean isSafeToRepeat() {
        return method == Method.GET || method == Method.PUT || method == Method.DELETE;
    }

    /** The caller learns what happened, and the log also which call it was, and why. */
    Failure failed(ProblemCode code, String what, @Nullable String why) {
        return code.failure("Another service " + what).withReason(name + " " + what + (why == null ? "" : ": " + why));
    }

    /** A call's headers replace the client's of the same name, and those replace the usual ones. */
    HttpRequest request(ClientSettings settings, @Nullable Trace trace) {
        Map<String, String> shared = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        shared.put("Accept", wanted == Transport.Wanted.ANY ? "application/json, */*;q=0.8" : "application/json");
        shared.put("User-Agent", "Carrier");
        if (body != null) {
            shared.put("Content-Type", body.contentType());
        }
        if (trace != null && !setsOwnParent(settings)) {
            shared.put(Trace.PARENT_HEADER, trace.newParent());
            if (!trace.state().isEmpty()) {
                shared.put(Trace.STATE_HEADER, trace.state());
            }
        }
        shared.putAll(settings.headers());
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(settings.base() + target))
                .method(
                        method.name(),
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body.bytes()));
        headers.forEach(header -> {
            shared.remove(header.getKey());
            request.header(header.getKey(), header.getValue());
        });
        shared.forEach(request::header);
        return request.build();
    }

    private boolean setsOwnParent(ClientSettings settings) {
        return settings.headers().containsKey(Trace.PARENT_HEADER)
                || headers.stream().anyMatch(header -> header.getKey().equalsIgnoreCase(Trace.PARENT_HEADER));
    }
}
