package carrier.diagram;

import static java.util.stream.Collectors.joining;

import carrier.program.Protocol;
import carrier.types.Variant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The state diagram of one protocol. */
final class StateDiagram {
    /** Moves between the same two states share an arrow, since Mermaid draws only one loop on a state. */
    private final Map<String, List<String>> arrows = new LinkedHashMap<>();

    private StateDiagram() {}

    static List<String> lines(Protocol protocol) {
        StateDiagram diagram = new StateDiagram();
        for (Protocol.Permission permission : protocol.permissions()) {
            diagram.add(permission.states(), permission.targets(), label(permission));
        }
        for (Protocol.Deadline deadline : protocol.deadlines()) {
            diagram.add(
                    deadline.states(),
                    deadline.targets(),
                    "deadline " + deadline.time().span().text());
        }

        Protocol.States states = protocol.states();
        List<String> lines = new ArrayList<>(List.of("stateDiagram-v2"));
        states.type().variants().forEach(state -> lines.add("state \"" + state.name() + "\" as " + id(state)));
        lines.add("[*] --> " + id(states.initial()));
        inOrder(protocol.initTargets())
                .filter(state -> !state.equals(states.initial()))
                .forEach(state -> lines.add("[*] --> " + id(state) + " : init"));
        diagram.arrows.forEach((arrow, labels) -> lines.add(arrow + " : " + String.join("<br>", labels)));
        inOrder(states.finals()).forEach(state -> lines.add(id(state) + " --> [*]"));
        return lines;
    }

    /** A move with no {@code become} stays where it is. */
    private void add(Set<Variant> sources, Set<Variant> targets, String label) {
        inOrder(sources)
                .forEach(source -> inOrder(targets.isEmpty() ? Set.of(source) : targets)
                        .forEach(target -> arrows.computeIfAbsent(
                                        id(source) + " --> " + id(target), arrow -> new ArrayList<>())
                                .add(Labels.escape(label))));
    }

    private static String label(Protocol.Permission permission) {
        String by = permission.by().stream().map(StateDiagram::parties).collect(joining(" or "));
        return permission.name() + " by " + by + (permission.internal() ? " (internal)" : "");
    }

    private static String parties(Protocol.Term term) {
        return Stream.concat(term.all().stream(), term.none().stream().map(party -> "not " + party))
                .collect(joining(" and "));
    }

    /** The prefix keeps a state such as {@code default} or {@code note} from being one of Mermaid's words. */
    private static String id(Variant state) {
        return "s_" + state.name();
    }

    private static Stream<Variant> inOrder(Collection<Variant> states) {
        return states.stream().sorted(Comparator.comparingInt(Variant::ordinal));
    }
}
