package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Rules that name other tables follow the changes to those, and are repaired as the others are. */
class SharingChangeTest extends PolicyCase {
    private static final String PROGRAM = """
            model Project { id: Int  org: String  open: Bool }
            policy Project { tenant_field: org  read: member Share(project, user) or where { open: true }  write: system }
            model Share { id: Int  project: Int @belongs_to(Project)  user: UUID }
            policy Share { read: parent project  write: system }
            model Note { id: Int  project: Int @belongs_to(Project)  text: String }
            policy Note { read: parent project  write: parent project }
            crud Note at "/notes" { list: public  searchable { text } }
            """;

    private static final String RENAMED = """
            model Plan @renamed_from(Project) { id: Int  org: String  shown: Bool @renamed_from(open) }
            policy Plan { tenant_field: org  read: member Seat(plan, who) or where { shown: true }  write: system }
            model Seat @renamed_from(Share) {
              id: Int
              plan: Int @belongs_to(Plan) @renamed_from(project)
              who: UUID @renamed_from(user)
            }
            policy Seat { read: parent plan  write: system }
            model Note { id: Int  plan: Int @belongs_to(Plan) @renamed_from(project)  text: String }
            policy Note { read: parent plan  write: parent plan }
            crud Note at "/notes" { list: public  searchable { text } }
            """;

    private static final String IDS = "select id from notes order by id";

    /** Note 1 is shared with Ann, 2 is open, 3 is neither, and 4 is open in another tenant. */
    private void seed() {
        run("insert into projects (org, open) values ('a', false), ('a', true), ('a', false), ('b', true);"
                + " insert into shares (project, \"user\") values (1, '" + ANN.userId() + "');"
                + " insert into notes (project, text) select id, 'text' from projects order by id");
    }

    private List<String> functions(String kind) {
        return column("select oid::regproc from pg_proc where pronamespace = 'carrier'::regnamespace"
                + " and proname ~ '_" + kind + "_[0-9a-f]{8}$'");
    }

    private void assertShared() {
        String found = "select " + functions("text").get(0) + "('%') order by 1";
        for (String query : List.of(IDS, found)) {
            assertThat(read(ANN, query)).containsExactly("1", "2");
            assertThat(read(BOB, query)).containsExactly("2");
            assertThat(read(EVE, query)).containsExactly("4");
        }
    }

    @Test
    void followRenamedModelsAndFields() {
        apply(PROGRAM);
        seed();
        assertShared();

        assertThat(apply(RENAMED)).isEmpty();

        assertShared();
        assertThat(functions("member")).hasSize(1);
    }

    @Test
    void comeFromMigrationFilesAndGoWithTheirModels() {
        Migrated project = new Migrated(database).generate(PROGRAM);
        project.up();
        seed();

        assertThat(project.generate(RENAMED).up()).isEmpty();
        assertShared();

        project.generate("model Other { id: Int }").up();
        assertThat(functions("member")).isEmpty();
    }

    @Test
    void aChildFollowsAChangeToItsParentsRule() {
        apply(PROGRAM);
        seed();

        apply(PROGRAM.replace("open: true }  write: system", "open: false }  write: member Share(project, user)"));

        assertThat(read(BOB, IDS)).containsExactly("1", "3");
        assertThat(write(ANN, "update notes set text = 'mine'")).isEqualTo(1);
        assertThat(write(BOB, "update notes set text = 'mine'")).isZero();
    }

    @Test
    void aFieldThatTheyNameMayChangeItsType() {
        String writable = PROGRAM.replace("true }  write: system", "true }  write: where { open: true }");
        apply(writable);

        apply(writable.replace("open: Bool", "open: Int")
                .replace("open: true", "open: 1")
                .replace("user: UUID", "user: String"));

        run("insert into projects (org, open) values ('a', 1); insert into notes (project, text) values (1, 'a')");
        assertThat(write(BOB, "delete from notes")).isEqualTo(1);
    }

    @Test
    void theTableOfARemovedModelSharesNothing() {
        apply(PROGRAM);
        seed();

        apply("model Other { id: Int }");

        assertThat(read(ANN, IDS)).isEmpty();
        assertThat(functions("member")).isEmpty();
    }

    @Test
    void aMembersFunctionIsRepaired() {
        apply(PROGRAM);
        seed();
        functions("member").forEach(name -> run("revoke execute on function " + name + " from pg_database_owner"));
        assertThat(apply(PROGRAM)).isNotEmpty().allMatch(warning -> warning.contains("in force again"));
        assertShared();

        functions("member").forEach(name -> run("drop function " + name + " cascade"));
        assertThat(apply(PROGRAM)).isNotEmpty();
        assertShared();
        assertThat(apply(PROGRAM)).isEmpty();
    }

    @Test
    void aParentsTableThatWasDroppedIsMadeAgainBeforeItsChildrensPolicies() {
        apply(PROGRAM);
        run("drop table projects cascade");

        assertThat(apply(PROGRAM)).anyMatch(warning -> warning.contains("was missing"));

        seed();
        assertShared();
    }

    @Test
    void aMembersFunctionGivesOnlyTheCallersKeys() {
        apply(PROGRAM);
        seed();
        String keys = "select " + functions("member").get(0) + "()";

        assertThat(read(ANN, keys)).containsExactly("1");
        assertThat(read(BOB, keys)).isEmpty();
    }
}
