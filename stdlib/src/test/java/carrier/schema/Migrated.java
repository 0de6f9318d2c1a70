package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.AuthTables;
import carrier.database.Database;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.program.Program;
import carrier.schema.migrations.Draft;
import carrier.schema.migrations.MigrationFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A project in memory: a program, its migration files, and a database to run them on. */
final class Migrated {
    private static final String SCHEMA = """
            select concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default, is_identity)
            from information_schema.columns where table_schema = 'public'
            union all select concat_ws(' ', conrelid::regclass, conname, pg_get_constraintdef(oid))
            from pg_constraint where connamespace = 'public'::regnamespace and contype <> 'n'
            union all select indexdef from pg_indexes where schemaname = 'public'
            union all select concat_ws(' ', tablename, policyname, cmd, qual, with_check)
            from pg_policies where schemaname = 'public'
            union all select concat_ws(' ', relname, relrowsecurity, relforcerowsecurity)
            from pg_class where relnamespace = 'public'::regnamespace and relkind = 'r'
            union all select pg_get_functiondef(oid) from pg_proc where pronamespace = to_regnamespace('carrier')
            order by 1""";

    final Map<String, String> files = new TreeMap<>();
    Overlay overlay = TestSchema.NO_OVERLAY;
    private final Database database;
    private Program program = Programs.of("");

    Migrated(Database database) {
        this.database = database;
    }

    Migrated program(String declarations) {
        program = Programs.of(declarations);
        return this;
    }

    /** Generates the next file for a program, with drops allowed. */
    Migrated generate(String declarations) {
        return program(declarations).add(draft().files("step", true));
    }

    Draft draft() {
        return new Draft(program, sources());
    }

    Migrated add(List<Source> written) {
        written.forEach(file -> files.put(file.path().substring(MigrationFolder.PATH.length()), file.text()));
        return this;
    }

    Migrated write(String name, String text) {
        files.put(name, text);
        return this;
    }

    Migrated edit(String name, UnaryOperator<String> change) {
        return write(name, change.apply(files.get(name)));
    }

    /** Another checkout of the project as it is now. */
    Migrated copy() {
        return on(database);
    }

    Migrated on(Database other) {
        Migrated copy = new Migrated(other);
        copy.files.putAll(files);
        copy.program = program;
        return copy;
    }

    List<String> up() {
        return Schema.apply(database, program, List.of(AuthTables.TABLES), sources(), overlay);
    }

    /** Checks that it is refused in these words, and that the database stays as it was. */
    void refused(String... words) {
        List<String> before = dump();
        assertThatThrownBy(this::up).isInstanceOf(Refusal.class).hasMessageContainingAll(words);
        assertThat(dump()).isEqualTo(before);
    }

    MigrationStatus status() {
        return MigrationStatus.read(database, program, sources());
    }

    List<MigrationStatus.State> states() {
        return status().files().stream().map(MigrationStatus.Line::state).toList();
    }

    /** The schema as PostgreSQL spells it, whatever the order of the columns. */
    List<String> schema() {
        return Works.column(database, SCHEMA);
    }

    /** The schema and every row. */
    List<String> dump() {
        List<String> dump = new ArrayList<>(schema());
        String tables = "select format('%I.%I', schemaname, tablename) from pg_tables"
                + " where schemaname in ('public', 'carrier') order by 1";
        for (String table : Works.column(database, tables)) {
            dump.addAll(Works.column(database, "select t::text from " + table + " t order by 1"));
        }
        return dump;
    }

    private List<Source> sources() {
        return files.entrySet().stream()
                .map(file -> new Source(MigrationFolder.PATH + file.getKey(), file.getValue()))
                .toList();
    }
}
