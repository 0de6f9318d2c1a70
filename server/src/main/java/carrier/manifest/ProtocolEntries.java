package carrier.manifest;

import carrier.program.Gate;
import carrier.program.Protection;
import carrier.program.Protocol;
import carrier.types.Variant;
import java.util.List;
import java.util.Set;

/** The manifest's entries for protocols. The source of a deadline's time may hold a literal, so only its place is given. */
final class ProtocolEntries {
    private ProtocolEntries() {}

    static Entry protocol(Protocol protocol) {
        Protocol.Service service = protocol.service();
        Protocol.States states = protocol.states();
        return Entry.declared(protocol.name(), protocol.intent(), protocol.span())
                .with("table", protocol.model().table())
                .with("path", service == null ? null : service.path().toString())
                .guardedBy(
                        service == null ? Protection.PUBLIC : service.protection(),
                        service == null ? Gate.OPEN : service.gate())
                .with("creates", service != null && service.creates())
                .withEach("parties", protocol.parties(), ProtocolEntries::party)
                .withEach("states", states.type().variants(), state -> state(state, states))
                .withEach("fields", protocol.fields(), DataEntries::column)
                .withEach("permissions", protocol.permissions(), permission -> permission(permission, states))
                .withEach(
                        "deadlines",
                        protocol.deadlines(),
                        deadline -> new Entry().at(deadline.span()).with("states", names(deadline.states(), states)));
    }

    private static Entry party(Protocol.Party party) {
        return new Entry().with("name", party.name()).with("bound", party.binding() != null);
    }

    private static Entry state(Variant state, Protocol.States states) {
        return new Entry()
                .with("name", state.name())
                .with("initial", state.equals(states.initial()))
                .with("final", states.finals().contains(state));
    }

    private static Entry permission(Protocol.Permission permission, Protocol.States states) {
        return Entry.declared(permission.name(), permission.intent(), permission.span())
                .withEach("parameters", permission.parameters().fields(), TypeEntries::field)
                .with("result", TypeEntries.spell(permission.result()))
                .withEach(
                        "by",
                        permission.by(),
                        term -> new Entry().with("all", term.all()).with("none", term.none()))
                .with("states", names(permission.states(), states))
                .with("internal", permission.internal());
    }

    /** In the order of their declaration. */
    private static List<String> names(Set<Variant> some, Protocol.States states) {
        return states.type().variants().stream()
                .filter(some::contains)
                .map(Variant::name)
                .toList();
    }
}
