package carrier.schema;

import carrier.database.Database;
import carrier.database.Works;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** Gives each test an empty project, and an empty database of a plain owner. */
abstract class FilesCase {
    static final String TEXT = note("text: String");

    final DatabaseUrl url = TestDatabase.createForPlainOwner();
    final Database database = Database.open(url, 4);
    final Migrated project = new Migrated(database);

    @AfterEach
    void close() {
        database.close();
    }

    static String note(String fields) {
        return SchemaCase.note(fields);
    }

    /** Runs the first file, for {@link #TEXT}, and stores one row. */
    void startWithOneNote() {
        project.generate(TEXT).up();
        run("insert into notes (text) values ('kept')");
    }

    void run(String sql) {
        Works.script(database, sql);
    }

    List<String> column(String query) {
        return Works.column(database, query);
    }
}
