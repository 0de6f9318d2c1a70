package carrier.schema;

import carrier.database.Query;
import carrier.database.Violation;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.program.Program;
import carrier.types.Type;
import carrier.value.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings the tables of a database up to a program. It runs under the {@link SchemaLock}. */
final class Migration {
    private final Work work;
    private final Program program;
    private final Layout wanted;
    private final List<String> warnings = new ArrayList<>();

    /** What a migration did. */
    record Outcome(boolean changedTables, List<String> warnings) {}

    Migration(Work work, Program program, Layout wanted) {
        this.work = work;
        this.program = program;
        this.wanted = wanted;
    }

    Outcome run(Overlay overlay) {
        Layout recorded = LayoutRecord.read(work);
        AccessRepair.run(work, recorded, warnings::add);
        Catalog catalog = Catalog.read(work);
        Layout possible = withAvailableIndexes(catalog);
        Layout existing = new Survey(catalog, possible, warnings::add).existing(recorded);
        Layout target = Retention.keep(existing, possible, warnings::add);
        List<Step> steps = Differ.between(existing, target);
        if (!steps.isEmpty()) {
            overlay.takeOff(work);
        }
        steps.forEach(this::take);
        LayoutRecord.save(work, target, wanted);
        return new Outcome(!existing.tables().isEmpty() && !steps.isEmpty(), List.copyOf(warnings));
    }

    private Layout withAvailableIndexes(Catalog catalog) {
        Layout withoutTrigrams = wanted.map(table ->
                table.without(rule -> rule instanceof Rule.Index index && index.method() == Rule.Method.TRIGRAM));
        return withoutTrigrams.equals(wanted) || enableTrigrams(catalog) ? wanted : withoutTrigrams;
    }

    /** Puts {@code pg_trgm} on this transaction's search path, installing it if need be. */
    private boolean enableTrigrams(Catalog catalog) {
        String schema = catalog.trigramSchema();
        String sql = schema == null
                ? "create extension pg_trgm schema public; set local search_path = public"
                : "set local search_path = " + schema;
        try {
            return work.attempt(() -> {
                work.execute(Query.script(sql));
                return true;
            });
        } catch (Failure failure) {
            if (SchemaLock.isLockFailure(failure)) {
                throw failure;
            }
            warnings.add("Text search will read whole tables, because the extension pg_trgm could not be installed: "
                    + Schema.reason(failure)
                    + ". To have it indexed, ask an administrator to run `create extension pg_trgm`.");
            return false;
        }
    }

    private void take(Step step) {
        try {
            step.guards().forEach(this::check);
            if (step instanceof Step.AlterColumn change && change.changesShape()) {
                new StoredValues(change, typeOf(change)).check(work);
            }
            step.sql()
                    .forEach(sql -> work.execute(Query.script(sql).onViolation(violation -> explain(step, violation))));
        } catch (Failure failure) {
            if (SchemaLock.isLockFailure(failure)) {
                throw failure;
            }
            throw new Refusal(
                    "PostgreSQL refused the change to " + step.subject() + ": " + Schema.reason(failure)
                            + ". Remove that obstacle, or take the change back.",
                    failure);
        }
    }

    /** No guard can tell this beforehand, since it depends on how well each value compresses. */
    private static @Nullable Failure explain(Step step, Violation violation) {
        if (violation.kind() == Violation.Kind.TOO_LONG) {
            throw new Refusal(
                    step.subject() + " has a value that is too long for an index, which holds about 2,700 bytes."
                            + " Do without the index, or first shorten the longest values.");
        }
        return null;
    }

    /** Writers are kept out first, so that what the guard finds still holds when the step runs. */
    private void check(Guard guard) {
        work.execute(Query.script("lock table " + guard.table().sql() + " in share mode"));
        String obstacle = work.first(Query.script(guard.query()), row -> row.text(0));
        if (obstacle != null) {
            throw new Refusal(guard.refusal().apply(obstacle));
        }
    }

    private Type typeOf(Step.AlterColumn change) {
        return program.models().stream()
                .filter(model -> model.table().equals(change.table().name()))
                .map(model ->
                        Objects.requireNonNull(model.column(change.to().name())).type())
                .findFirst()
                .orElseThrow();
    }
}
