package carrier.endpoint;

import carrier.eval.Host;
import carrier.eval.Isolation;
import carrier.program.Gate;
import carrier.program.Method;
import carrier.program.PathTemplate;
import carrier.program.Protection;
import carrier.types.RecordType;
import carrier.types.Type;
import carrier.value.RecordValue;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that the service answers. The server authenticates, decodes and validates by this description, calls the
 * handler, and encodes its value as the result's type.
 *
 * @param idempotentAt if it is idempotent, the level of the one transaction that holds its writes and its response
 */
public record Endpoint(
        Method method,
        PathTemplate path,
        Protection protection,
        Gate gate,
        @Nullable Isolation idempotentAt,
        Inputs inputs,
        Type result,
        int status,
        Notes notes,
        Handler handler) {
    /** What tells it from the service's other endpoints, whatever its parameters are called. */
    public String name() {
        return method + " " + path.shape();
    }

    public boolean isIdempotent() {
        return idempotentAt != null;
    }

    /**
     * What a request carries. A body's read-only and hidden fields are ignored, and take what an omitted field does.
     *
     * @param params a field for each parameter of the path, in the path's order
     * @param strict whether undeclared body fields are refused, and undeclared query parameters that do not start with
     *     an underscore
     */
    public record Inputs(
            RecordType params,
            RecordType query,
            RecordType headers,
            @Nullable Type body,
            boolean strict,
            boolean form,
            @Nullable Integer maxBodyBytes) {
        /** With a JSON body, if any, under the service's limit. */
        public Inputs(RecordType params, RecordType query, RecordType headers, @Nullable Type body, boolean strict) {
            this(params, query, headers, body, strict, false, null);
        }
    }

    /**
     * What only the documentation reads.
     *
     * @param operationId its name, where it has a better one than its method and path give
     * @param problems statuses, of redirects too, that it answers besides those that its inputs and protection imply
     */
    public record Notes(
            @Nullable String operationId,
            @Nullable String tag,
            @Nullable String intent,
            List<Integer> problems) {}

    /**
     * A decoded and valid request.
     *
     * @param bound the result of each middleware of the gate
     */
    public record Request(
            RecordValue params,
            RecordValue query,
            RecordValue headers,
            @Nullable Object body,
            List<@Nullable Object> bound) {
        /** What a routine of the program takes for it. */
        public @Nullable Object[] arguments() {
            @Nullable Object[] arguments = Arrays.copyOf(new Object[] {params, query, headers, body}, 4 + bound.size());
            for (int i = 0; i < bound.size(); i++) {
                arguments[4 + i] = bound.get(i);
            }
            return arguments;
        }
    }

    /** Answers a request with a value of the result's type, or throws a {@code Failure}. */
    @FunctionalInterface
    public interface Handler {
        /** The host is the request's unit of work, and has its {@link Reply} as a service. */
        @Nullable
        Object handle(Request request, Host host);
    }
}
