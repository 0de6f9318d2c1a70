package carrier.check.code;

import carrier.diagnostic.Span;
import carrier.syntax.Expression;
import carrier.types.RecordType;
import carrier.types.Type;
import java.util.HashMap;
import java.util.LinkedHashSet;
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

    private final Set<Span> narrowedInSelf = new LinkedHashSet<>();
    private int repetitions;

    Context(Globals globals, Procedure procedure) {
        this.globals = globals;
        this.procedure = procedure;
        this.scope = new Scope(globals.diagnostics(), globals.lookups());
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
            facts = facts.forgetting(field.isEmpty() ? Narrowing.SELF : Narrowing.SELF + "." + field);
        }
    }

    /** Notes a call that may change {@code self}. Operands are not always checked in the order in which they run. */
    void noteChangeOfSelf(Span call) {
        if (!procedure.kind().hasSelf()) {
            return;
        }
        forgetSelf("");
        narrowing.noteChange(call);
        for (Span read : narrowedInSelf) {
            if (read.start() >= call.end()) {
                error(
                        "may-be-null",
                        read,
                        "`" + read.text() + "` may be null after the call before it",
                        Narrowing.SELF_HELP);
            }
        }
        narrowedInSelf.removeIf(read -> read.start() >= call.end());
    }

    /** The type of a local or a path of fields at this point. */
    Type narrowed(Expression expression, Type type) {
        String path = type.isOptional() ? narrowing.path(expression) : null;
        if (path == null || !facts.present().contains(path)) {
            return type;
        }
        if (narrowing.isInSelf(expression)) {
            narrowedInSelf.add(expression.span());
        }
        return type.required();
    }

    /** The type of {@code self}, in code that has one. */
    RecordType instance() {
        return (RecordType) procedure.parameters().get(0).type();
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
