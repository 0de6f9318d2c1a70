package carrier.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import carrier.value.Failure;
import java.time.Duration;
import java.util.List;

/** Units of work for tests, and short ways to use them. */
public final class Works {
    private Works() {}

    public static Work on(Database database) {
        return on(database, Duration.ofMinutes(1));
    }

    public static Work on(Database database, Duration timeout) {
        return Work.ofSystem(database, Services.EMPTY, "test", timeout);
    }

    public static void script(Database database, String sql) {
        on(database).execute(Query.script(sql));
    }

    /** The first column of each row, as PostgreSQL prints it. */
    public static List<String> column(Database database, String query) {
        return on(database).rows(Query.script(query), row -> String.valueOf(row.optionalText(0)));
    }

    /** Waits until a query gives a row. */
    public static void await(Database database, String query) {
        Work patient = on(database);
        while (patient.execute(Query.script(query)) == 0) {
            patient.execute(Query.script("select pg_sleep(0.01)"));
        }
    }

    static Failure failureOf(Runnable action) {
        Failure failure = catchThrowableOfType(Failure.class, action::run);
        assertThat(failure).as("the failure").isNotNull();
        return failure;
    }
}
