package carrier.schema;

import static carrier.schema.MigrationStatus.State.ADOPTED;
import static carrier.schema.MigrationStatus.State.APPLIED;
import static carrier.schema.MigrationStatus.State.MATCHED;
import static carrier.schema.MigrationStatus.State.PENDING;
import static org.assertj.core.api.Assertions.assertThat;

import carrier.schema.layout.Names;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselineTest extends FilesCase {
    private final Migrated automatic = new Migrated(database);

    @Test
    void theStatusOfAnEmptyDatabaseLeavesItEmpty() {
        assertThat(project.generate(TEXT).states()).containsExactly(PENDING);
        assertThat(column("select nspname from pg_namespace where nspname = 'carrier'"))
                .isEmpty();
    }

    @Test
    void aDatabaseIsAdoptedAtTheLastFileThatItMatches() {
        automatic.program(TEXT).up();
        run("insert into notes (text) values ('kept')");
        project.generate(TEXT).generate(note("text: String  size: Int?")).generate(TEXT);
        project.write("0004_data.sql", "update notes set text = text || '!'");
        project.generate(note("body: String @renamed_from(text)"));
        List<String> before = project.dump();

        assertThat(project.states()).containsExactly(MATCHED, MATCHED, MATCHED, PENDING, PENDING);
        assertThat(project.dump()).isEqualTo(before);
        project.up();

        assertThat(project.states()).containsExactly(ADOPTED, ADOPTED, ADOPTED, APPLIED, APPLIED);
        assertThat(column("select body from notes")).containsExactly("kept!");
    }

    @Test
    void aFieldThatIsStillInUseKeepsItsDropPending() {
        automatic.program(note("text: String  size: Int?")).up();

        project.generate(note("text: String  size: Int?")).generate(TEXT);

        assertThat(project.states()).containsExactly(MATCHED, PENDING);
    }

    @Test
    void keptDataStandsInTheWayOfNeitherAdoptionNorALaterFile() {
        String tag = "model Tag { id: Int  name: String @unique }";
        automatic.program(tag + note("text: String  size: Int")).up();
        run("insert into notes (text, size) values ('kept', 4); insert into tags (name) values ('old')");
        automatic.program(TEXT).up();

        assertThat(project.generate(TEXT).up()).isEmpty();
        List<String> warnings =
                project.generate(tag + note("text: String  size: Bool?")).up();

        assertThat(warnings).hasSize(2);
        assertThat(column("select " + Names.generated("size", List.of(), "kept") + " from notes"))
                .containsExactly("4");
        assertThat(column("select name from " + Names.generated("tags", List.of(), "kept")))
                .containsExactly("old");
        assertThat(column("table tags")).isEmpty();
    }

    @Test
    void aDatabaseThatMatchesNoFileIsRefusedWithTheDifference() {
        automatic.program(note("text: String?  size: Int")).up();

        project.generate(TEXT).refused("0001_step.sql", "make `Note.text` required", "drop `Note.size`");
        assertThat(project.status().obstacles()).hasSize(1);
    }

    @Test
    void aTableOfAnotherMakerIsNotTakenForAnEmptyDatabase() {
        run("create table notes (id int)");

        project.generate(TEXT).refused("matches none", "create the table of `Note`");
    }
}
