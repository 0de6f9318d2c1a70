package carrier.schema;

import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.eval.Isolation;
import carrier.program.Program;
import carrier.value.Failure;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Brings a database up to date, in one transaction: after a {@link Refusal} it is as it was. With nothing to change it
 * only reads, and locks none of the program's tables.
 */
public final class Schema {
    /** Long enough to index a large table, or to wait for the replica that does. */
    private static final Duration TIME_LIMIT = Duration.ofHours(1);

    private Schema() {}

    /** Applies a program that has no migration files, and nothing on top of its tables. */
    public static List<String> apply(Database database, Program program, List<OwnTables> own) {
        return apply(database, program, own, Overlay.NONE);
    }

    /**
     * Brings Carrier's own tables up to date, in the given order, then the program's, and then what lies on them.
     *
     * @return warnings for the programmer, in whole sentences
     */
    public static List<String> apply(Database database, Program program, List<OwnTables> own, Overlay overlay) {
        Layout wanted = Layouts.of(program);
        List<OwnTables> parts =
                Stream.concat(Stream.of(LayoutRecord.TABLES), own.stream()).toList();
        return refusing(database, work -> {
            RestrictedRole.checkLogin(work, program);
            if (work.transaction(
                    Isolation.REPEATABLE_READ,
                    () -> isCurrent(work, parts, wanted)
                            && RestrictedRole.hasGrants(work, program)
                            && overlay.isCurrent(work))) {
                return List.of();
            }
            Migration.Outcome outcome = SchemaLock.holding(work, () -> {
                new Formats(work, parts).upgrade();
                Migration.Outcome done = new Migration(work, program, wanted).run(overlay);
                RestrictedRole.grant(work, program);
                overlay.putOn(work);
                return done;
            });
            if (outcome.changedTables()) {
                database.renewConnections();
            }
            return outcome.warnings();
        });
    }

    /** Brings only Carrier's own tables up to date, for a command that leaves the program's alone. */
    public static void apply(Database database, List<OwnTables> own) {
        refusing(
                database,
                work -> new Formats(work, own).areCurrent()
                        || SchemaLock.holding(work, () -> {
                            new Formats(work, own).upgrade();
                            return true;
                        }));
    }

    private static boolean isCurrent(Work work, List<OwnTables> parts, Layout wanted) {
        return new Formats(work, parts).areCurrent() && LayoutRecord.matches(work, wanted, Catalog.read(work));
    }

    private static <T> T refusing(Database database, Function<Work, T> task) {
        try (Work work = Work.ofSystem(database, Services.EMPTY, "schema", TIME_LIMIT)) {
            return task.apply(work);
        } catch (Failure failure) {
            throw new Refusal(
                    "The schema could not be brought up to date: " + reason(failure)
                            + ". Check that the database is running, and that the user in DATABASE_URL owns it.",
                    failure);
        }
    }

    /** Why a statement failed, as a clause. */
    static String reason(Failure failure) {
        String reason = failure.reason();
        return (reason == null ? failure.message() : reason).replaceFirst("\\.$", "");
    }
}
