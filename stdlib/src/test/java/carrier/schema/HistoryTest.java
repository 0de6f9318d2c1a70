package carrier.schema;

import static carrier.schema.MigrationStatus.State.APPLIED;
import static carrier.schema.MigrationStatus.State.EDITED;
import static carrier.schema.MigrationStatus.State.MISSING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HistoryTest extends FilesCase {
    private static final String FIRST = "0001_step.sql";

    @BeforeEach
    void start() {
        startWithOneNote();
    }

    @Test
    void anAppliedFileMayChangeOnlyItsLineEndsAndItsMark() {
        project.edit(FIRST, sql -> "\uFEFF" + sql.strip().replace("\n", "\r\n")).up();

        project.edit(FIRST, sql -> sql + "drop table notes").refused(FIRST, "edited", "new file");
        assertThat(project.states()).containsExactly(EDITED);
    }

    @Test
    void filesThatDisagreeWithTheRecordAreRefused() {
        project.write("0003_a.sql", "select 3").write("0005_b.sql", "select 5").up();

        project.copy().write("0004_late.sql", "").refused("0004_late.sql is out of order", "0005_b.sql");
        project.copy().write("5_twin.sql", "").refused("0005_b.sql", "5_twin.sql", "same number");
        project.copy().write("seed.sql", "").refused("seed.sql has no number");
        without("0003_a.sql").refused("has run migrations/0003_a.sql", "no such file");
        without("0005_b.sql").write("0005_c.sql", "select 0").refused("has run migrations/0005_b.sql");
        without("0005_b.sql").write("0006_b.sql", "select 5").refused("0006_b.sql under the name 0005_b.sql");
        without(FIRST).refused(FIRST + " is missing", "0001_step.json");
    }

    @Test
    void aProgramThatIsAheadOfItsFilesIsRefused() {
        project.program(note("text: String  size: Int?")).refused("add `Note.size`", "migrate generate");
        project.program(note("")).refused("drop `Note.text`", "migrate generate");
    }

    @Test
    void anOldReplicaServesANewerDatabaseAndLeavesItAlone() {
        Migrated old = project.copy();
        project.generate(note("text: String  size: Int? @index")).up();
        List<String> newer = project.dump();

        assertThat(old.up()).singleElement().asString().contains("0002_step.sql", "rolls out");

        assertThat(project.dump()).isEqualTo(newer);
        assertThat(old.states()).containsExactly(APPLIED, MISSING);
    }

    @Test
    void deletingTheFolderDoesNotBringAutomaticChangesBack() {
        project.files.clear();

        assertThat(project.up()).singleElement().asString().contains("no longer follows the program");
        project.program(note("body: String @renamed_from(text)"))
                .refused(FIRST, "Restore the migrations folder", "delete from carrier.migrations");

        run("delete from carrier.migrations");
        assertThat(project.up()).isEmpty();
        assertThat(column("select body from notes")).containsExactly("kept");
    }

    @Test
    void aNewerFormatOfTheRecordIsRefused() {
        run("update carrier.formats set version = 99 where name = 'migrations'");

        project.refused("format 99", "newer Carrier");
        assertThatThrownBy(project::status).hasMessageContaining("format 99");
    }

    private Migrated without(String name) {
        Migrated copy = project.copy();
        copy.files.remove(name);
        return copy;
    }
}
