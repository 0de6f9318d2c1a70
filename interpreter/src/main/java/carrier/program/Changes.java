package carrier.program;

import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.value.Parties;
import carrier.value.RecordValue;
import carrier.value.Values;
import java.util.List;

/** The stream of a served protocol, which has an event for each version of an instance. */
public final class Changes {
    /** No declared event has a dot in its name. Row security keeps those that have one from a program's SQL. */
    private static final String SUFFIX = ".Changed";

    private static final List<Field> FIELDS = List.of(
            Field.of("id", Scalar.UUID),
            Field.of("state", Scalar.STRING),
            Field.of("version", Scalar.INT),
            Field.of("permission", Scalar.STRING).withIntent("Its name, or `create` or `deadline`."),
            Field.of("readers", Parties.TYPE.array()).withExposure(Field.Exposure.HIDDEN));

    private Changes() {}

    public static String eventName(Protocol protocol) {
        return protocol.name() + SUFFIX;
    }

    /** The parties and observers that an event's version left its instance with. */
    public static List<?> readers(RecordValue event) {
        return Values.list(event.get(FIELDS.size() - 1));
    }

    static EventStream stream(Protocol protocol, Protocol.Service service) {
        RecordType event = RecordType.builtIn(eventName(protocol), "A new version of an instance.", FIELDS);
        return new EventStream(
                service.stream(),
                service.protection(),
                service.gate(),
                "Each new version of the instances that the caller may read.",
                RecordType.EMPTY,
                RecordType.EMPTY,
                RecordType.EMPTY,
                List.of(new EventStream.Send(event, null)),
                null,
                protocol.name(),
                protocol.span());
    }
}
