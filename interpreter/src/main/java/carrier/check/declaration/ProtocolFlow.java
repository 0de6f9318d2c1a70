package carrier.check.declaration;

import carrier.check.code.Procedure;
import carrier.diagnostic.Diagnostics;
import carrier.program.Column;
import carrier.program.Protocol;
import carrier.syntax.Declaration;
import carrier.syntax.Name;
import carrier.syntax.ProtocolEntry;
import carrier.types.Field;
import carrier.types.Variant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Follows a protocol's code from state to state, and warns of what is most likely not meant. */
final class ProtocolFlow {
    private final Protocol protocol;
    private final Declaration.Protocol written;
    private final Procedure init;
    private final Map<Procedure, Set<Variant>> moves;
    private final Diagnostics diagnostics;

    /** {@code moves} has each permission and deadline, with the states that it runs in. */
    ProtocolFlow(
            Protocol protocol,
            Declaration.Protocol written,
            Procedure init,
            Map<Procedure, Set<Variant>> moves,
            Diagnostics diagnostics) {
        this.protocol = protocol;
        this.written = written;
        this.init = init;
        this.moves = moves;
        this.diagnostics = diagnostics;
    }

    void check() {
        ProtocolEntry.States entry = ProtocolParts.entry(written, ProtocolEntry.States.class, "states");
        if (entry != null) {
            Set<Variant> reached = reached();
            entry.states().forEach(state -> check(state, reached));
        }
        moves.forEach((move, states) -> {
            if (states.isEmpty()) {
                diagnostics.warning(
                        "unreachable",
                        move.span(),
                        "this cannot run, since every state is final",
                        "name its states with `in`");
            }
        });
        Protocol.Service service = protocol.service();
        if (service != null && service.creates()) {
            protocol.fields().forEach(this::warnIfOpen);
        }
    }

    private Set<Variant> reached() {
        Set<Variant> reached = new HashSet<>(init.changes().states());
        reached.add(protocol.states().initial());
        Deque<Variant> next = new ArrayDeque<>(reached);
        while (!next.isEmpty()) {
            after(next.remove()).filter(reached::add).forEach(next::add);
        }
        return reached;
    }

    private Stream<Variant> after(Variant state) {
        return moves.entrySet().stream()
                .filter(move -> move.getValue().contains(state))
                .flatMap(move -> move.getKey().changes().states().stream());
    }

    private void check(ProtocolEntry.State declared, Set<Variant> reached) {
        Name name = declared.name();
        Variant state = Objects.requireNonNull(protocol.states().type().variant(name.text()));
        boolean leftAtOnce =
                declared.initial() && init.changes().states().stream().anyMatch(other -> !other.equals(state));
        if (!reached.contains(state)) {
            diagnostics.warning(
                    "unreachable-state",
                    name.span(),
                    "nothing leads to the state `" + name.text() + "`",
                    "add `become " + name.text() + "` to a permission or a deadline that can run, or remove the state");
        } else if (!declared.isFinal() && !leftAtOnce && after(state).allMatch(state::equals)) {
            diagnostics.warning(
                    "stuck-state",
                    name.span(),
                    "an instance can never leave the state `" + name.text() + "`",
                    "mark it `final`, or add a permission or a deadline that leads on");
        }
    }

    private void warnIfOpen(Column column) {
        Field field = column.field();
        boolean assigned =
                moves.keySet().stream().anyMatch(move -> move.changes().fields().contains(field.name()));
        if (assigned
                && !field.isRequired()
                && field.exposure() == Field.Exposure.OPEN
                && field.defaultValue() != null) {
            diagnostics.warning(
                    "open-field",
                    field.span(),
                    "the protocol's code sets `" + field.name() + "`, but so can whoever creates an instance",
                    "mark it `@readonly`; or take its default away, if the creator is to choose it");
        }
    }
}
