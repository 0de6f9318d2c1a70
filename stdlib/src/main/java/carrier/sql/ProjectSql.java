package carrier.sql;

import carrier.database.Work;
import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Renderer;
import carrier.diagnostic.Source;
import carrier.diagnostic.Span;
import carrier.program.Program;
import carrier.schema.Overlay;
import carrier.schema.RestrictedRole;
import carrier.types.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A project's own SQL, as what lies on its tables: the files in {@code sql/}, and the statements of its calls. Both are
 * judged inside the transaction that changes the schema, so an error in either leaves the database as it was.
 */
public final class ProjectSql implements Overlay {
    private final Program program;
    private final List<RawCall> calls;
    private final SqlFolder folder;
    private final Map<Span, Statement> statements = new HashMap<>();
    private List<Diagnostic> errors = List.of();
    private boolean replacedObjects;

    public ProjectSql(Program program, List<Source> files) {
        this.program = program;
        calls = program.obligations(RawCall.class);
        folder = new SqlFolder(files);
    }

    /** Whether the project has no SQL of its own. */
    public boolean isEmpty() {
        return calls.isEmpty() && folder.isEmpty();
    }

    /** The errors for which it was refused, if it was. */
    public List<Diagnostic> errors() {
        return errors;
    }

    /** Whether views or functions were made anew, so that what a connection has prepared may no longer fit. */
    public boolean replacedObjects() {
        return replacedObjects;
    }

    @Override
    public boolean isCurrent(Work work) {
        boolean current = folder.isApplied(work);
        if (current) {
            leaveAsItIs(work);
        }
        return current;
    }

    @Override
    public void takeOff(Work work) {
        folder.remove(work);
    }

    @Override
    public void putOn(Work work) {
        Diagnostics diagnostics = new Diagnostics();
        if (!folder.isApplied(work)) {
            folder.apply(work, diagnostics);
            replacedObjects = true;
            // A file may have made a table.
            RestrictedRole.grant(work, program);
        }
        link(work, diagnostics);
    }

    @Override
    public void leaveAsItIs(Work work) {
        link(work, new Diagnostics());
    }

    Statement statement(Span call) {
        return Objects.requireNonNull(statements.get(call));
    }

    /** Statements are judged as the restricted role, so what none of them may do is refused inside `system` too. */
    private void link(Work work, Diagnostics diagnostics) {
        work.asSystem("", () -> {
            calls.forEach(call -> link(work, call, diagnostics));
            return true;
        });
        errors = diagnostics.all();
        if (!errors.isEmpty()) {
            throw new Refusal(Renderer.render(errors));
        }
    }

    private void link(Work work, RawCall call, Diagnostics diagnostics) {
        if (!call.faults().isEmpty()) {
            call.faults().forEach(diagnostics::add);
            return;
        }
        Preparation preparation = new Preparation(work, call.passage(), call.arguments());
        Preparation.Trial trial = preparation.best();
        Diagnostic fault = preparation.fault(trial);
        if (fault != null) {
            if (!folder.explains(trial.objection())) {
                diagnostics.add(fault);
            }
            return;
        }
        Type type = call.rowType();
        statements.put(
                call.span(),
                new Statement(
                        trial.template(),
                        type == null
                                ? RowReaders.NOTHING
                                : new RowReaders(call.passage(), trial.columns(), diagnostics).of(type),
                        type != null && type.isOptional(),
                        TextRules.changesRows(call.passage())));
    }
}
