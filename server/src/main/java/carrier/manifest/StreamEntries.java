package carrier.manifest;

import carrier.program.EventStream;

/** The manifest's entries for streams. */
final class StreamEntries {
    private StreamEntries() {}

    static Entry stream(EventStream stream) {
        EventStream.Receiver receiver = stream.receiver();
        return Entry.declared(stream.path().toString(), stream.intent(), stream.span())
                .with("path", stream.path().toString())
                .guardedBy(stream.protection(), stream.gate())
                .with("rate_limit", GateEntries.rateLimit(stream.gate()))
                .withParameters(stream.params(), stream.query(), stream.headers())
                .withEach("sends", stream.sends(), StreamEntries::send)
                .with("receive", receiver == null ? null : TypeEntries.spell(receiver.message()));
    }

    private static Entry send(EventStream.Send send) {
        return new Entry().with("event", send.event().name()).with("filtered", send.condition() != null);
    }
}
