package carrier.schema;

import carrier.database.Query;
import carrier.database.Violation;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.program.Program;
import carrier.schema.change.Differ;
import carrier.schema.change.Guard;
import carrier.schema.change.Retention;
import carrier.schema.change.Step;
import carrier.schema.change.Trigrams;
import carrier.schema.layout.Layout;
import carrier.value.Failure;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings the tables of a database up to a program that has no migration files. It runs under the {@link SchemaLock}. */
final class AutomaticMigration {
    private final Work work;
    private final Program program;
    private final Layout wanted;
    private final Consumer<String> warnings;

    AutomaticMigration(Work work, Program program, Layout wanted, Consumer<String> warnings) {
        this.work = work;
        this.program = program;
        this.wanted = wanted;
        this.warnings = warnings;
    }

    Progress run(Overlay overlay) {
        Catalog catalog = Catalog.read(work);
        Layout possible = !Trigrams.areIn(wanted) || TrigramExtension.enable(work, catalog, warnings)
                ? wanted
                : Trigrams.without(wanted);
        Layout existing = new Survey(catalog, possible, warnings).existing(LayoutRecord.read(work));
        Layout target = Retention.keep(existing, possible, warnings);
        List<Step> steps = Differ.between(existing, target);
        if (!steps.isEmpty()) {
            overlay.takeOff(work);
        }
        steps.forEach(this::take);
        steps.stream().flatMap(step -> step.warnings().stream()).distinct().forEach(warnings);
        LayoutRecord.save(work, target, wanted);
        return new Progress(true, !existing.tables().isEmpty() && !steps.isEmpty());
    }

    private void take(Step step) {
        try {
            step.guards().forEach(this::check);
            if (step instanceof Step.AlterColumn change && change.changesShape()) {
                new StoredValues(change, program).check(work);
            }
            step.sql()
                    .forEach(sql -> work.execute(Query.script(sql).onViolation(violation -> explain(step, violation))));
            if (step instanceof Step.AlterColumn change && change.wrapsVariants()) {
                new StoredValues(change, program).check(work);
            }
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

    private void check(Guard guard) {
        work.execute(Query.script(guard.lock()));
        String obstacle = work.first(Query.script(guard.query()), row -> row.text(0));
        if (obstacle != null) {
            throw new Refusal(guard.refusal().apply(obstacle));
        }
    }
}
