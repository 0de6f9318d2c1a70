package carrier.openapi;

import carrier.endpoint.Endpoint;
import carrier.program.EventStream;
import carrier.program.Method;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.List;
import java.util.stream.Stream;

/** Describes a stream as a GET that answers with events, or with a WebSocket. */
final class Streams {
    private static final Field LAST_ID = Field.of("last_event_id", Scalar.STRING.optional())
            .withIntent("The `id` of the last event received. Without it, the stream starts from now.");
    private static final Field TOKEN = Field.of("access_token", Scalar.STRING.optional())
            .withIntent("Stands for the header `Authorization`, which a browser cannot set here.");

    private Streams() {}

    /** What a route with the stream's inputs would be. It is only described. */
    static Endpoint asEndpoint(EventStream stream, boolean takesTokens) {
        Endpoint.Inputs inputs = new Endpoint.Inputs(
                stream.params(),
                with(stream.query(), takesTokens ? List.of(LAST_ID, TOKEN) : List.of(LAST_ID)),
                with(stream.headers(), stream.headers().field(LAST_ID.name()) == null ? List.of(LAST_ID) : List.of()),
                null,
                false);
        String protocol = stream.protocol();
        return new Endpoint(
                Method.GET,
                stream.path(),
                stream.protection(),
                stream.gate(),
                null,
                inputs,
                Special.VOID,
                200,
                new Endpoint.Notes(protocol == null ? null : "stream" + protocol, protocol, stream.intent(), List.of()),
                (request, host) -> null);
    }

    private static RecordType with(RecordType declared, List<Field> more) {
        return RecordType.inline(
                Stream.concat(declared.fields().stream(), more.stream()).toList());
    }

    /** Adds what a stream sends and receives to the operation of its {@link #asEndpoint}. */
    static void complete(Operation operation, EventStream stream, Schemas schemas) {
        Schema<Object> events = JsonSchema.any();
        stream.sends().forEach(send -> events.addOneOfItem(envelope(send.event(), schemas)));
        operation
                .getResponses()
                .addApiResponse(
                        "200",
                        new ApiResponse()
                                .description("Server-Sent Events. The schema is that of each one, with `data` as JSON.")
                                .content(Responses.content("text/event-stream", events)));
        ApiResponse upgraded = new ApiResponse()
                .description("A WebSocket, in which each message is one of those events as JSON, or `{ error }`.");
        EventStream.Receiver receiver = stream.receiver();
        if (receiver != null) {
            upgraded.description(upgraded.getDescription() + " It takes the messages of `x-receive`.")
                    .addExtension("x-receive", schemas.of(receiver.message(), Direction.REQUEST));
        }
        operation.getResponses().addApiResponse("101", upgraded);
    }

    private static Schema<Object> envelope(RecordType event, Schemas schemas) {
        Schema<Object> name = JsonSchema.typed("string");
        name.setConst(event.name());
        Schema<Object> envelope = JsonSchema.typed("object");
        envelope.addProperty("id", JsonSchema.typed("string"));
        envelope.addProperty("event", name);
        envelope.addProperty("data", schemas.of(event, Direction.RESPONSE));
        envelope.setRequired(List.of("id", "event", "data"));
        return envelope;
    }
}
