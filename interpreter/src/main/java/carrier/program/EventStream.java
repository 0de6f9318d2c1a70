package carrier.program;

import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code stream}. Its params, query and headers are as a {@link Route}'s.
 *
 * @param receiver what handles the messages of a WebSocket, if it takes any
 * @param protocol the protocol whose {@link Changes} it sends, unless it is declared
 */
public record EventStream(
        PathTemplate path,
        Protection protection,
        Gate gate,
        @Nullable String intent,
        RecordType params,
        RecordType query,
        RecordType headers,
        List<Send> sends,
        @Nullable Receiver receiver,
        @Nullable String protocol,
        Span span) {
    /**
     * {@code send Event where condition}.
     *
     * @param condition takes params, query, headers, the event and each middleware's result, and uses no database
     */
    public record Send(RecordType event, @Nullable Routine condition) {}

    /**
     * {@code receive} with its handler.
     *
     * @param handler takes params, query, headers, the message and each middleware's result
     */
    public record Receiver(Type message, Routine handler) {}
}
