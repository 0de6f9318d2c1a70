package carrier.check.declaration;

import carrier.check.code.Bodies;
import carrier.check.code.Globals;
import carrier.check.code.Procedure;
import carrier.check.code.Targets;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.eval.Routine;
import carrier.program.EventStream;
import carrier.program.Gate;
import carrier.program.PathTemplate;
import carrier.program.Protection;
import carrier.syntax.Declaration;
import carrier.syntax.Declaration.RouteEntry;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Statement;
import carrier.syntax.parse.Keywords;
import carrier.types.Field;
import carrier.types.RecordType;
import carrier.types.Scalar;
import carrier.types.Special;
import carrier.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a stream, the conditions of what it sends and the handler of what it receives. */
public final class StreamChecker {
    /** The server reads these from the query itself. */
    private static final Set<String> RESERVED = Set.of("access_token", "last_event_id");

    private final Globals globals;
    private final Diagnostics diagnostics;
    private final Bodies bodies;
    private final Gates gates;
    private final RouteInputs inputs;
    private final BiConsumer<Procedure, Boolean> onHandler;

    /** {@code onHandler} takes each handler, and whether anyone at all can reach it. */
    public StreamChecker(Globals globals, Bodies bodies, Gates gates, BiConsumer<Procedure, Boolean> onHandler) {
        this.globals = globals;
        this.diagnostics = globals.diagnostics();
        this.bodies = bodies;
        this.gates = gates;
        this.inputs = new RouteInputs(globals);
        this.onHandler = onHandler;
    }

    /** What the code of one stream is checked with. */
    private record Surroundings(String name, List<Field> inputs, Gate gate, Span span) {
        Procedure procedure(Procedure.Kind kind, Field subject, Type result) {
            List<Field> all = Stream.concat(inputs.stream(), Stream.of(subject)).toList();
            return new Procedure(kind, name, Gates.parameters(all, gate), result, span);
        }
    }

    /** The stream, unless its path cannot be read. */
    public @Nullable EventStream check(Declaration.EventStream stream) {
        Span head = stream.path().span();
        PathTemplate path = Paths.parse(stream.path(), diagnostics);
        Protection protection = Protections.check(stream.access(), head, globals);
        Map<String, RouteEntry> entries = Entries.byName(
                "stream",
                stream.entries().stream()
                        .filter(entry -> !(entry instanceof RouteEntry.Send))
                        .toList(),
                RouteEntry::name,
                Keywords.STREAM_ENTRIES,
                diagnostics);
        Gate gate = gates.gate(stream.uses(), entries.get("rate_limit"));
        RouteInputs.Texts texts = inputs.texts(path, entries);
        refuseReserved(RouteInputs.fieldsOf(texts.query()));
        Surroundings code = new Surroundings("stream " + stream.path().value(), texts.parameters(), gate, head);
        List<EventStream.Send> sends = sends(stream, code);
        EventStream.Receiver receiver = receiver(entries, code, gate.admitsAnyone(protection));
        return path == null
                ? null
                : new EventStream(
                        path,
                        protection,
                        gate,
                        stream.intent(),
                        RouteInputs.fieldsOf(texts.params()),
                        RouteInputs.fieldsOf(texts.query()),
                        RouteInputs.fieldsOf(texts.headers()),
                        sends,
                        receiver,
                        null,
                        head);
    }

    private void refuseReserved(RecordType query) {
        query.fields().stream()
                .filter(field -> RESERVED.contains(field.name()))
                .forEach(field -> diagnostics.error(
                        "bad-name",
                        field.span(),
                        "every stream has the parameter `" + field.name() + "` already",
                        "remove it, or choose another name"));
    }

    private List<EventStream.Send> sends(Declaration.EventStream stream, Surroundings code) {
        Map<String, Span> seen = new HashMap<>();
        List<EventStream.Send> sends = new ArrayList<>();
        for (RouteEntry entry : stream.entries()) {
            if (entry instanceof RouteEntry.Send send) {
                Name name = send.event();
                Span first = seen.putIfAbsent(name.text(), name.span());
                if (first != null) {
                    diagnostics.error(
                            "duplicate",
                            name.span(),
                            "this stream sends `" + name.text() + "` already",
                            "the first is at " + first + "; join their conditions with `||`");
                }
                RecordType event = Targets.event(name, globals);
                Routine condition = send.condition() == null ? null : condition(send.condition(), event, code);
                if (event != null) {
                    sends.add(new EventStream.Send(event, condition));
                }
            }
        }
        if (seen.isEmpty()) {
            diagnostics.error(
                    "missing-entry",
                    code.span(),
                    "this stream sends nothing",
                    "name an event, as in `send MessagePosted`");
        }
        return List.copyOf(sends);
    }

    private Routine condition(Expression written, @Nullable RecordType event, Surroundings code) {
        Field subject = Field.of("event", event == null ? Special.UNKNOWN : event);
        Procedure procedure = code.procedure(Procedure.Kind.FILTER, subject, Scalar.BOOL);
        Span span = written.span();
        bodies.check(procedure, new Statement.Block(List.of(new Statement.Return(written, span)), span));
        return procedure.routine();
    }

    private EventStream.@Nullable Receiver receiver(Map<String, RouteEntry> entries, Surroundings code, boolean open) {
        RouteEntry receive = entries.get("receive");
        Type message = inputs.body(null, receive);
        if (!(entries.get("handler") instanceof RouteEntry.Handler handler)) {
            if (receive != null) {
                diagnostics.error(
                        "missing-entry",
                        receive.name().span(),
                        "nothing handles what this stream receives",
                        "add `handler { … }`");
            }
            return null;
        }
        if (message == null) {
            diagnostics.error(
                    "missing-entry",
                    handler.name().span(),
                    "this stream does not say what it receives",
                    "add `receive: { text: String }`, or `receive: Json` for any message");
            message = Special.UNKNOWN;
        }
        Procedure procedure = code.procedure(Procedure.Kind.RECEIVER, Field.of("input", message), Special.VOID);
        bodies.check(procedure, handler.body());
        onHandler.accept(procedure, open);
        return new EventStream.Receiver(message, procedure.routine());
    }
}
