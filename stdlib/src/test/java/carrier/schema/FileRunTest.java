package carrier.schema;

import static carrier.schema.MigrationStatus.State.APPLIED;
import static carrier.schema.MigrationStatus.State.PENDING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.database.Database;
import carrier.database.Query;
import carrier.database.Work;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.diagnostic.Source;
import carrier.schema.migrations.MigrationFile;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FileRunTest extends FilesCase {
    private static final String CHANGE = "update notes set text = text || '!';\n";
    private static final String SECOND = "0002_step.sql";

    @BeforeEach
    void start() {
        startWithOneNote();
    }

    @Test
    void eachFileHasItsOwnTransactionAndAnErrorNamesItsLine() {
        project.write(SECOND, CHANGE).write("0003_bad.sql", CHANGE + "-- é😀\r\nselect '😀😀😀😀😀😀',\r\nnothing;");

        assertThatThrownBy(project::up)
                .hasMessage("migrations/0003_bad.sql:4: column \"nothing\" does not exist. Nothing of 0003_bad.sql was"
                        + " applied, so you may still edit it.");
        assertThat(column("select text from notes")).containsExactly("kept!");
        assertThat(project.states()).containsExactly(APPLIED, APPLIED, PENDING);
    }

    @Test
    void aFileCannotEndItsTransaction() {
        project.write(SECOND, "BEGIN;\n" + CHANGE + "COMMIT;\nselect 1 / 0").refused("sql:4: division by zero");
        project.write(SECOND, CHANGE + "/**/ Rollback;" + CHANGE).refused("sql:2:", "would end the transaction");
        project.write(SECOND, CHANGE + "do $$ begin commit; end $$").refused("sql:2:", "one transaction");
        project.write(SECOND, CHANGE + "create index concurrently on notes (text)")
                .refused("sql:2:", "without `concurrently`");

        project.write(SECOND, "begin;" + CHANGE + "savepoint a;" + CHANGE + "rollback to a; end")
                .up();

        assertThat(column("select text from notes")).containsExactly("kept!");
    }

    @Test
    void whatPsqlAloneUnderstandsIsRefused() {
        project.write(SECOND, CHANGE + "\\i other.sql").refused("sql:2: syntax error");
        project.write(SECOND, CHANGE + "copy notes (text) from stdin;\nx\n\\.\n")
                .refused("sql:2:", "insert");
    }

    @Test
    void aDeferredConstraintFailsItsFile() {
        project.write(
                        SECOND,
                        "create table t (n int unique deferrable initially deferred); insert into t values (1), (1)")
                .refused(SECOND, "duplicate key");
    }

    @Test
    void settingsEndWithTheirFile() {
        String settings =
                "select concat_ws(' ', current_user, current_setting('work_mem'), current_setting('TimeZone'))";
        project.write(
                SECOND,
                "create table seen as " + settings + "; set work_mem = '77MB'; set time zone 'Asia/Tokyo';"
                        + " select set_config('search_path', '', false); set role pg_database_owner");

        try (Work work = Works.on(database)) {
            List<String> after = work.atomically(() -> {
                String text = project.files.get(SECOND);
                new FileRun(work, new MigrationFile(2, SECOND, new Source(SECOND, text), null)).run();
                return work.rows(Query.script(settings), row -> row.text(0));
            });
            assertThat(after).isEqualTo(column("table seen"));
        }
    }

    @Test
    void aFileReachesTheRowsOfEveryTenant() {
        String auth = "auth jwt Auth { issuer: \"a\" audience: \"b\" secret: env(\"SECRET\") }";
        project.generate(auth + note("text: String  org: String") + "policy Note { tenant_field: org }")
                .refused("`Note.org` says whose each row is", "1 row");
        project.edit(SECOND, sql -> sql.replace("-- update", "update").replace("...", "'acme'"))
                .write("0003_data.sql", CHANGE)
                .up();

        assertThat(column("select org || text from notes")).containsExactly("acmekept!");
    }

    @Test
    void aNewRequiredFieldIsFilledByAnEdit() {
        project.generate(note("text: String  size: Int")).refused(SECOND + ":", "`Note.size`", "1 row", "edit it");

        project.edit(SECOND, sql -> sql.replace("-- update", "update").replace("...", "length(text)"))
                .up();

        assertThat(column("select size from notes")).containsExactly("4");
    }

    @Test
    void aTypeChangesOnlyIfEveryValueSurvives() {
        project.generate(note("text: Int")).refused(SECOND, "`Note.text`", "text to bigint without loss");
        run("update notes set text = '007'");
        project.refused("without loss");
        run("update notes set text = '7'");
        project.up();
        project.generate(note("text: Json")).refused("bigint to jsonb");

        assertThat(column("select text + 1 from notes")).containsExactly("8");
    }

    @Test
    void aNewShapeGetsAFileThatChecksTheStoredValues() {
        project.generate("type Place { x: Int }" + note("text: String  place: Place?"))
                .up();
        run("update notes set place = '{\"x\": 1}'");

        project.generate("type Place { x: Int  y: Int }" + note("text: String  place: Place?"))
                .refused("0003_step.sql", "`Note.place`");
        project.edit("0003_step.sql", sql -> sql + "update notes set place = place || '{\"y\": 2}'")
                .up();

        assertThat(project.states()).containsOnly(APPLIED).hasSize(3);
    }

    @Test
    void anEditThatLeavesOutAColumnIsUndoneAndOneThatLeavesOutAnIndexIsWarnedOf() {
        project.generate(note("text: String  size: Int? @index"));
        project.copy().write(SECOND, CHANGE).refused("last snapshot", "add `Note.size`");

        assertThat(project.edit(SECOND, sql -> sql.replace("create index", "-- "))
                        .up())
                .singleElement()
                .asString()
                .contains("add an index of `Note.size`", "create index");
        assertThat(project.up()).isEmpty();
    }

    @Test
    void textIndexesWaitForTheExtension() {
        run("do $$ begin execute format('revoke create on database %I from current_user', current_database()); end $$");
        String crud = "crud Note at \"/notes\" { list: public searchable { %s } }";

        assertThat(project.generate(TEXT + crud.formatted("text")).up())
                .singleElement()
                .asString()
                .contains("pg_trgm");
        project.generate(note("body: String @renamed_from(text)") + crud.formatted("body"))
                .up();
        project.generate(note("body: String")).up();

        assertThat(column("select body from notes")).containsExactly("kept");
    }

    @Test
    void replicasThatStartAtOnceRunEachFileOnce() {
        project.write(SECOND, CHANGE + "select pg_sleep(0.1)").generate(note("body: String @renamed_from(text)"));
        project.write("0004_data.sql", "update notes set body = body || '?'");

        Stream.generate(() -> CompletableFuture.runAsync(this::startReplica, task -> new Thread(task).start()))
                .limit(4)
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(column("select body from notes")).containsExactly("kept!?");
    }

    private void startReplica() {
        try (Database own = Database.open(url, 1)) {
            project.on(own).up();
        }
    }

    @Test
    void viewsComeOffForAFileAndOneThatNoLongerFitsUndoesIt() {
        project.overlay = view("text");
        project.up();
        project.generate(note("body: String = \"new\"")).refused("does not fit");

        project.overlay = view("body");
        project.up();

        assertThat(column("table shown")).containsExactly("new");
    }

    private static Overlay view(String column) {
        return new Overlay() {
            @Override
            public boolean isCurrent(Work work) {
                return false;
            }

            @Override
            public void takeOff(Work work) {
                work.execute(Query.script("drop view if exists shown"));
            }

            @Override
            public void putOn(Work work) {
                if (Catalog.read(work).relations().get("notes").column(column) == null) {
                    throw new Refusal("The view does not fit.");
                }
                work.execute(Query.script("create view shown as select " + column + " from notes"));
            }
        };
    }

    @Test
    void aFileWrapsStoredVariantsWhenTheirEnumGainsFields() {
        String fields = note("text: String  paid: Payment = cash  tried: Payment[] = [card]");
        project.generate("enum Payment { cash card }" + fields).up();
        project.generate("enum Payment { cash card(last4: String?) }" + fields.replace("[card]", "[card()]"))
                .up();
        assertThat(column("select paid || tried from notes"))
                .containsExactly("[{\"type\": \"cash\"}, {\"type\": \"card\"}]");
    }
}
