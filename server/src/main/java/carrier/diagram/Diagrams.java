package carrier.diagram;

import carrier.program.Program;
import carrier.program.Protocol;
import java.util.ArrayList;
import java.util.List;

/** A program's diagrams as Markdown. One Mermaid text holds only one diagram, so each has a heading and a fence. */
public final class Diagrams {
    private Diagrams() {}

    /** It is empty for a program with no model and no protocol. */
    public static String markdown(Program program) {
        List<String> sections = new ArrayList<>();
        if (!program.models().isEmpty()) {
            sections.add(section("Models", ModelDiagram.lines(program.models())));
        }
        for (Protocol protocol : program.protocols()) {
            sections.add(section("States of " + protocol.name(), StateDiagram.lines(protocol)));
        }
        return String.join("\n\n", sections);
    }

    private static String section(String heading, List<String> lines) {
        return "## " + heading + "\n\n```mermaid\n" + String.join("\n  ", lines) + "\n```";
    }
}
