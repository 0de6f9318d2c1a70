package carrier.schema;

import carrier.database.Database;
import carrier.database.Services;
import carrier.database.Work;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.program.Program;
import carrier.schema.migrations.MigrationFolder;
import carrier.value.Failure;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * Brings a database up to date: in one transaction, or in one for each migration file. A {@link Refusal} leaves nothing of
 * its transaction. With nothing to change it only reads, and locks none of the program's tables.
 */
public final class Schema {
    /** Long enough to index a large table, or to wait for the replica that does. */
    private static final Duration TIME_LIMIT = Duration.ofHours(1);

    private Schema() {}

    /**
     * Brings Carrier's own tables up to date, in the given order, then the program's, and then what lies on them.
     *
     * @param migrations the files of the folder {@code migrations}; with none, the tables follow the program
     * @return warnings for the programmer, in whole sentences
     */
    public static List<String> apply(
            Database database, Program program, List<OwnTables> own, List<Source> migrations, Overlay overlay) {
        Upgrade upgrade = new Upgrade(program, own, MigrationFolder.of(migrations), overlay);
        return refusing(database, work -> upgrade.run(database, work));
    }

    /** Brings only Carrier's own tables up to date, for a command that leaves the program's alone. */
    public static void apply(Database database, List<OwnTables> own) {
        refusing(
                database,
                work -> new Formats(work, own).areCurrent()
                        || SchemaLock.holding(database, work, () -> {
                            new Formats(work, own).upgrade();
                            return true;
                        }));
    }

    static <T> T refusing(Database database, Function<Work, T> task) {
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
        return failure.reasonOrMessage().replaceFirst("\\.$", "");
    }
}
