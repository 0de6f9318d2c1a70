package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.auth.AuthTables;
import carrier.diagnostic.Source;
import carrier.program.Program;
import carrier.schema.migrations.Draft;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A policy follows the program through each change to it. */
class PolicyChangeTest extends PolicyCase {
    private static final String FIELDS = "org: String  text: String";
    private static final String SEARCH = "crud Note at \"/notes\" { list: public  searchable { text } }\n";
    private static final String IDS = "select id from notes order by id";

    private void twoTenants(String declarations) {
        apply(declarations);
        run("insert into notes (org, text) values ('a', 'first'), ('b', 'second')");
    }

    private List<String> finders() {
        return column(
                "select oid::regproc from pg_proc where pronamespace = 'carrier'::regnamespace and prorettype <> 'trigger'::regtype");
    }

    @Test
    void isAddedToATableWithRowsThenChangedAndRemoved() {
        twoTenants(note(FIELDS) + SEARCH);

        assertThat(apply(note(FIELDS) + SEARCH + BY_TENANT)).isEmpty();
        assertThat(read(ANN, IDS)).containsExactly("1");

        apply(note(FIELDS) + SEARCH + "policy Note { tenant_field: org  read: roles [admin]  write: system }");
        assertThat(read(ANN, IDS)).isEmpty();
        assertThat(read(ANN, "select " + finders().get(0) + "('%')")).isEmpty();
        assertThat(read(ADMIN, IDS)).containsExactly("1");

        apply(note(FIELDS) + SEARCH);
        assertThat(read(ANN, IDS)).containsExactly("1", "2");
        assertThat(finders()).isEmpty();
        assertThat(column("select polname from pg_policy where polrelid = 'notes'::regclass"))
                .isEmpty();
    }

    @Test
    void rowsThatBelongToNobodyAreRefusedWithAWayThatWorks() {
        apply(note(""));
        run("insert into notes default values");
        String wanted = note("org: String") + BY_TENANT;

        refused(wanted, "`Note.org` says whose each row is", "1 row", "optional field");
        apply(note("org: String?"));
        refused(wanted, "`Note.org` says whose each row is", "update \"public\".\"notes\" set \"org\"");
        run("update notes set org = 'a'");
        apply(wanted);

        assertThat(read(ANN, IDS)).containsExactly("1");
    }

    @Test
    void parentsInAnotherTenantAreRefused() {
        String notes = note(FIELDS + "  above: Int? @belongs_to(Note)  payer: String? @belongs_to(Org)")
                + "model Org { id: String }\npolicy Org { tenant_field: id }\n";
        twoTenants(notes);
        run("insert into orgs values ('a'); update notes set above = 1");
        refused(notes + BY_TENANT, "`Note.above`", "under the same tenant, in 1 row");

        run("update notes set above = null, payer = 'a'");
        refused(notes + BY_TENANT, "`Note.payer` names another tenant", "1 row");
    }

    @Test
    void followsItsTableAndItsColumnsToOtherNames() {
        twoTenants(note(FIELDS + "  above: Int? @belongs_to(Note)") + SEARCH + BY_TENANT);

        apply("""
                model Memo @renamed_from(Note) {
                  id: Int
                  firm: String @renamed_from(org)
                  body: String @renamed_from(text)
                  above: Int? @belongs_to(Memo)
                }
                policy Memo { tenant_field: firm }
                crud Memo at "/memos" { list: public  searchable { body } }
                """);

        assertThat(read(EVE, "select body from memos")).containsExactly("second");
        assertThat(finders()).hasSize(1);
        assertThat(read(EVE, "select " + finders().get(0) + "('%s%')")).containsExactly("2");
        assertDenied(EVE, "update memos set above = 1", "foreign key");
    }

    @Test
    void aColumnThatItNamesMayGiveItsNameToAnother() {
        apply(note(FIELDS) + SEARCH + BY_TENANT);

        apply(note("org: String @renamed_from(text)") + BY_TENANT);

        write(ANN, "insert into notes default values");
        assertThat(read(EVE, IDS)).isEmpty();
        assertThat(finders()).isEmpty();
    }

    @Test
    void isRemadeRoundAChangeOfType() {
        String rest = "  text: String  above: Int? @belongs_to(Note)";
        apply(note("org: UUID" + rest) + SEARCH + BY_TENANT);

        apply(note("org: String" + rest) + SEARCH + BY_TENANT);

        write(ANN, "insert into notes (text) values ('first')");
        assertThat(read(ANN, "select " + finders().get(0) + "('%')")).containsExactly("1");
        assertThat(read(EVE, IDS)).isEmpty();
        refused(note("org: UUID" + rest) + SEARCH + BY_TENANT, "cannot change its type");
    }

    @Test
    void staysOnTheTableOfARemovedModel() {
        twoTenants(note(FIELDS) + SEARCH + BY_TENANT);

        apply("model Other { id: Int }");

        assertThat(read(ANN, IDS)).containsExactly("1");
        assertThat(column(IDS)).containsExactly("1", "2");
        assertThat(finders()).isEmpty();
    }

    @Test
    void isRepairedAtTheNextStart() {
        String program = note(FIELDS) + SEARCH + BY_TENANT;
        twoTenants(program);
        String finder = finders().get(0);

        for (String damage : List.of(
                "alter table notes disable row level security",
                "alter table notes no force row level security",
                "drop policy carrier_login on notes",
                "alter policy carrier_login on notes to public",
                "drop policy carrier_select on notes",
                "alter policy carrier_update on notes to current_user",
                "drop function " + finder)) {
            run(damage);

            assertThat(apply(program)).as(damage).singleElement().asString().contains("row security of table notes");
            assertThat(read(ANN, IDS)).containsExactly("1");
            assertThat(read(ANN, "select " + finder + "('%')")).containsExactly("1");
            assertThat(column(IDS)).containsExactly("1", "2");
        }
        assertThat(apply(program)).isEmpty();
    }

    @Test
    void grantsThatARestoreLeftOutAreMadeAgain() {
        String program = note(FIELDS) + BY_TENANT;
        twoTenants(program);
        run("revoke all on notes, carrier.users, notes_id_seq from pg_database_owner;"
                + " revoke all on schema carrier from pg_database_owner");

        apply(program);

        assertThat(read(ANN, IDS)).containsExactly("1");
        assertThat(read(ANN, "select nextval('notes_id_seq')")).containsExactly("3");
        assertThat(read(ANN, "select count(*) from carrier.users")).containsExactly("0");
    }

    @Test
    void rowsThatTheLoginCouldNotSeeStillStopAChangeThatLosesThem() {
        twoTenants(note(FIELDS) + "policy Note { write: system }");
        run("drop policy carrier_login on notes; drop policy carrier_select on notes");

        refused(note("org: String  text: Int?") + "policy Note { write: system }", "values in 2 rows");
    }

    @Test
    void comesFromMigrationFilesAndIsRepairedUnderThem() {
        List<Source> files = new ArrayList<>();
        migrate(note(FIELDS), files);
        run("insert into notes (org, text) values ('a', 'first'), ('b', 'second')");
        String guarded = note(FIELDS) + SEARCH + BY_TENANT;

        migrate(guarded, files);
        assertThat(read(ANN, "select " + finders().get(0) + "('%')")).containsExactly("1");
        assertThat(files)
                .noneMatch(file -> file.text().contains(url.properties().getProperty("user")));

        run("alter table notes disable row level security");
        assertThat(migrate(guarded, files)).singleElement().asString().contains("row security of table notes");
        assertThat(read(ANN, IDS)).containsExactly("1");

        migrate(note("text: String") + "policy Note { write: system }", files);
        assertThat(read(ANN, IDS)).containsExactly("1", "2");
        assertThat(write(ANN, "delete from notes")).isZero();
    }

    /** Adds to the files whatever the program needs, and applies them. */
    private List<String> migrate(String declarations, List<Source> files) {
        Program program = Programs.of(declarations);
        files.addAll(new Draft(program, files).files(null, true));
        return Schema.apply(database, program, List.of(AuthTables.TABLES), files, TestSchema.NO_OVERLAY);
    }

    @Test
    void isTakenOverWhenTheRecordOfItIsGone() {
        twoTenants(note(FIELDS) + SEARCH + BY_TENANT);
        run("delete from carrier.layout");

        apply(note(FIELDS) + SEARCH + "policy Note { tenant_field: org  read: roles [admin]  write: system }");

        assertThat(read(ANN, IDS)).isEmpty();
        assertThat(read(ADMIN, IDS)).containsExactly("1");
        assertThat(write(ADMIN, "delete from notes")).isZero();
    }
}
