package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.diagnostic.Source;
import carrier.schema.migrations.Draft;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No change shows rows that were hidden without saying so, with migration files or without them. */
class ExposureTest extends FilesCase {
    private static final String GONE = note("gone: Time?");
    private static final String SOFT = "crud Note at \"/notes\" { delete: soft using gone public }";
    private static final String OWNED = note("org: String  author: UUID");

    @Test
    void deletedRowsKeepTheirFieldUntilTheyAreGone() {
        project.program(note("deleted_at: Time?")).up();
        run("insert into notes (deleted_at) values (now()), (null)");

        project.program(note("")).refused("`Note.deleted_at` no longer marks", "1 row", "delete from");
        run("delete from notes where deleted_at is not null");
        project.up();

        assertThat(column("select id from notes")).containsExactly("2");
    }

    @Test
    void theMarkMayBeRenamedButNotBecomeAPlainField() {
        project.program(note("deleted_at: Time?")).up();
        run("insert into notes (deleted_at) values (now())");

        project.program(note("gone: Time? @renamed_from(deleted_at)") + SOFT).up();
        project.program(GONE).refused("`Note.gone` no longer marks", "1 row");
        run("update notes set gone = null");

        assertThat(project.up()).isEmpty();
    }

    @Test
    void aFileRefusesToReviveRows() {
        project.generate(GONE).generate(GONE + SOFT).up();
        run("insert into notes (gone) values (now())");

        project.generate(GONE).refused("`Note.gone` no longer marks", "1 row");
        run("delete from notes");

        assertThat(project.up()).isEmpty();
    }

    @Test
    void aFileThatDropsTheFieldRefusesToo() {
        project.generate(note("deleted_at: Time?")).up();
        run("insert into notes (deleted_at) values (now())");

        project.add(project.program(note("")).draft().files(null, true))
                .refused("`Note.deleted_at` no longer marks", "1 row");
    }

    @ParameterizedTest
    @CsvSource({
        "'', no longer has a policy",
        "policy Note { owner_field: author  write: owner }, no longer has a `tenant_field`",
        "policy Note { tenant_field: org }, no longer limits who may read"
    })
    void aPolicyThatOpensRowsIsWarnedOf(String policy, String warning) {
        String closed = OWNED + "policy Note { tenant_field: org  owner_field: author  write: owner }";
        project.program(closed).up();
        List<Source> files = project.draft().files(null, false);

        assertThat(project.program(OWNED + policy).up())
                .singleElement()
                .asString()
                .contains("`Note`", warning);
        assertThat(new Draft(Programs.of(OWNED + policy), files)
                        .files(null, false)
                        .get(0)
                        .text()
                        .lines())
                .filteredOn(line -> line.startsWith("-- WARNING: "))
                .singleElement()
                .asString()
                .contains(warning);
        assertThat(project.program(closed).up()).isEmpty();
    }
}
