package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.syntax.Expression;
import carrier.types.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where the checker stands in one procedure. */
final class Context {
    final Globals globals;
    final Procedure procedure;
    final Scope scope;
    final Narrowing narrowing;

    Facts facts = Facts.START;
    /** The outermost transaction block round this point. */
    @Nullable
    TransactionBlock transaction;
    /** Whether code was lost to an error, so that nothing can be said of how the procedure ends. */
    boolean lostCode;

    /** What each lambda's accumulator was widened to. Starting from it keeps nested folds from being checked twice at every level. */
    final Map<Span, Type> accumulators = new HashMap<>();

    /** Sees each value inside an {@code assert}, and may wrap it. */
    @Nullable
    BiFunction<Expression, Typed, Typed> observer;

    private int repetitions;

    Context(Globals globals, Procedure procedure) {
        this.globals = globals;
        this.procedure = procedure;
        this.scope = new Scope(globals.diagnostics());
        this.narrowing = new Narrowing(scope);
    }

    Typed error(String code, Span span, String message, @Nullable String help) {
        globals.diagnostics().error(code, span, message, help);
        return Typed.UNKNOWN;
    }

    /** Checks code that may or may not run, with these paths known not to be null. */
    <T> T perhaps(Set<String> present, Supplier<T> check) {
        Facts before = facts;
        facts = facts.knowing(present);
        T result = check.get();
        facts = Facts.merge(List.of(before, facts));
        return result;
    }

    /** Checks code that runs any number of times, in a scope of its own. */
    <T> T repeatedly(Supplier<T> check) {
        repetitions++;
        forgetSelf("");
        T result = perhaps(Set.of(), () -> scope.nested(check));
        repetitions--;
        return result;
    }

    /** Forgets that a field of {@code self} is not null, or that any is if none is named, because it may change. */
    void forgetSelf(String field) {
        if (procedure.kind().hasSelf()) {
            facts = facts.forgetting(field.isEmpty() ? "0" : "0." + field);
        }
    }

    /** Goes on knowing that the condition came out this way. */
    void assume(Expression condition, boolean outcome) {
        facts = facts.knowing(narrowing.present(condition, outcome));
    }

    void noteUse(Use.Target target, Span span, Map<String, Set<String>> origins) {
        procedure.uses().add(new Use(target, span, transaction, repetitions > 0, facts.lastUses(), origins));
        facts = facts.after(procedure.uses().size() - 1);
    }
}
