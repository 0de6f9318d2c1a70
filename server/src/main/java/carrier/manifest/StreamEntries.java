package carrier.manifest;

import carrier.program.EventStream;
import carrier.program.Middleware;

/** The manifest's entries for streams. */
final class StreamEntries {
    private StreamEntries() {}

    static Entry stream(EventStream stream) {
        EventStream.Receiver receiver = stream.receiver();
        return Entry.declared(stream.path().toString(), stream.intent(), stream.span())
                .with("path", stream.path().toString())
                .with("auth", stream.protection().auth())
                .with("roles", stream.protection().roles())
                .withEach("use", stream.gate().middleware(), Middleware::name)
                .with("rate_limit", GateEntries.rateLimit(stream.gate()))
                .withEach("params", stream.params().fields(), TypeEntries::field)
                .withEach("query", stream.query().fields(), TypeEntries::field)
                .withEach("headers", stream.headers().fields(), TypeEntries::field)
                .withEach("sends", stream.sends(), StreamEntries::send)
                .with("receive", receiver == null ? null : TypeEntries.spell(receiver.message()));
    }

    private static Entry send(EventStream.Send send) {
        return new Entry().with("event", send.event().name()).with("filtered", send.condition() != null);
    }
}
