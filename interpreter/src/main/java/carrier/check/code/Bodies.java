package carrier.check.code;

import carrier.eval.Return;
import carrier.eval.Routine;
import carrier.eval.Step;
import carrier.library.Effect;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.Statement;
import carrier.types.Field;
import carrier.types.Special;
import carrier.types.Type;
import java.util.List;
import java.util.Map;

/** Checks the code of procedures, and defines their routines. */
public final class Bodies {
    private final Globals globals;

    public Bodies(Globals globals) {
        this.globals = globals;
    }

    /** Checks the body of a function, an action or a handler. */
    public void check(Procedure procedure, Statement.Block body) {
        if (globals.lookups().skips(body.span())) {
            return;
        }
        int errorsBefore = globals.diagnostics().errorCount();
        Context context = new Context(globals, procedure);
        Local.Kind kind = procedure.kind() == Procedure.Kind.FN || procedure.kind() == Procedure.Kind.ACTION
                ? Local.Kind.PARAMETER
                : Local.Kind.BINDING;
        for (Field parameter : procedure.parameters()) {
            Name name = new Name(parameter.name(), parameter.span());
            boolean self = procedure.kind().hasSelf() && context.scope.slotCount() == 0;
            context.scope
                    .declare(name, self ? Local.Kind.SELF : kind, parameter.type())
                    .origins
                    .add(parameter.name());
        }
        if (procedure.kind().isAtomic()) {
            context.transaction = procedure.openTransaction();
        }
        if (procedure.kind() == Procedure.Kind.MOVE) {
            context.noteUse(
                    new Use.Primitive(procedure.parameters().get(0).type().toString(), true, "store", Effect.WRITE),
                    procedure.span(),
                    Map.of());
        }
        Step code = new Statements(context).block(body);
        Type result = procedure.result();
        if (context.facts.reachable() && !context.lostCode && result != Special.VOID && result != Special.UNKNOWN) {
            context.error(
                    "missing-return",
                    procedure.span(),
                    "`" + procedure.name() + "` can reach its end without returning `" + result + "`",
                    "end every path with `return` or `fail(…)`");
        }
        if (globals.diagnostics().errorCount() == errorsBefore && !context.lostCode) {
            context.scope.warnOfUnused();
        }
        procedure.routine().define(code, context.scope.slots());
    }

    /** Checks a setting or a default, and gives the routine that computes it. */
    public Routine value(Procedure.Kind kind, Expression value, Type type) {
        Procedure procedure = new Procedure(kind, "a value", List.of(), type, value.span());
        Context context = new Context(globals, procedure);
        Step code = new Return(new Expressions(context).check(value, type));
        procedure.routine().define(code, context.scope.slots());
        return procedure.routine();
    }
}
