package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.program.Obligation;
import carrier.program.Program;
import carrier.program.Slot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the program's description takes from its code. Each is kept by its place, since a lambda may be checked twice. */
public final class Findings {
    final Map<Span, Program.Variable> variables = new LinkedHashMap<>();
    final Map<Span, Program.SystemUse> systemUses = new LinkedHashMap<>();
    final Map<Span, Program.Assumption> assumptions = new LinkedHashMap<>();
    final Map<Span, Slot> slots = new LinkedHashMap<>();
    final Map<Span, Obligation> obligations = new LinkedHashMap<>();

    public List<Program.Variable> variables() {
        return List.copyOf(variables.values());
    }

    public List<Program.SystemUse> systemUses() {
        return List.copyOf(systemUses.values());
    }

    public List<Program.Assumption> assumptions() {
        return List.copyOf(assumptions.values());
    }

    public List<Slot> slots() {
        return List.copyOf(slots.values());
    }

    public List<Obligation> obligations() {
        return List.copyOf(obligations.values());
    }
}
