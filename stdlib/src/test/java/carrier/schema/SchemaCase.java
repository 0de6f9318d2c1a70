package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.AuthTables;
import carrier.database.Database;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.postgres.DatabaseUrl;
import carrier.postgres.TestDatabase;
import carrier.program.Program;
import carrier.schema.change.Differ;
import carrier.schema.layout.Layout;
import carrier.value.Failure;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Gives each test an empty database, once as a superuser and once as a plain owner. */
@ParameterizedClass
@EnumSource(SchemaCase.Login.class)
abstract class SchemaCase {
    enum Login {
        SUPERUSER,
        PLAIN_OWNER
    }

    @Parameter
    Login login;

    DatabaseUrl url;
    Database database;

    @BeforeEach
    void open() {
        url = login == Login.SUPERUSER ? TestDatabase.create() : TestDatabase.createForPlainOwner();
        database = Database.open(url, 4);
    }

    @AfterEach
    void close() {
        database.close();
    }

    /** Applies a program, and checks that the database is then all that the program wants. */
    List<String> apply(String declarations) {
        Program program = Programs.of(declarations);
        List<String> warnings = TestSchema.apply(database, program, List.of(AuthTables.TABLES));
        Catalog catalog = Catalog.read(Works.on(database));
        Layout recorded = LayoutRecord.read(Works.on(database));
        assertThat(Differ.between(new Survey(catalog, recorded, warning -> {}).existing(recorded), recorded))
                .as("the steps that are left")
                .isEmpty();
        return warnings;
    }

    /** Checks that a program is refused in these words, and that the schema stays as it was. */
    void refused(String declarations, String... words) {
        Program program = Programs.of(declarations);
        Catalog before = Catalog.read(Works.on(database));

        assertThatThrownBy(() -> TestSchema.apply(database, program, List.of(AuthTables.TABLES)))
                .isInstanceOf(Refusal.class)
                .hasMessageContainingAll(words);
        assertThat(Catalog.read(Works.on(database))).isEqualTo(before);
    }

    /** The model {@code Note}, with a key that counts up and these fields. */
    static String note(String fields) {
        return "model Note { id: Int " + fields + " }\n";
    }

    void run(String sql) {
        Works.script(database, sql);
    }

    void assertFails(String sql, String reason) {
        assertThatThrownBy(() -> run(sql))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.reason()).contains(reason));
    }

    List<String> column(String query) {
        return Works.column(database, query);
    }

    /** The rows of some columns of a table, each as PostgreSQL prints a record, in the order of the column {@code id}. */
    List<String> rows(String table, String columns) {
        return column("select row(" + columns + ") from " + table + " order by id");
    }

    /** What follows {@code USING} in the definition of each index of a table but its primary key. */
    List<String> indexes(String table) {
        return column(
                "select split_part(indexdef, ' USING ', 2) from pg_indexes where schemaname = 'public' and tablename = '"
                        + table + "' and indexname not like '%pkey%'");
    }
}
