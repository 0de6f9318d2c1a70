package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.schema.layout.Names;
import java.util.List;
import org.junit.jupiter.api.Test;

class RenameTest extends SchemaCase {
    private static final String INDEX_FILES =
            "select indexrelid from pg_index join pg_class c on c.oid = indrelid where relnamespace = 'public'::regnamespace order by 1";

    @Test
    void aModelAndItsFieldsKeepTheirDataAndIndexes() {
        apply("model Box { id: Int  label: String @unique }" + note("box: Int @belongs_to(Box)"));
        run("insert into boxes (label) values ('a'); insert into notes (box) values (1)");
        List<String> indexes = column(INDEX_FILES);
        String renamed = """
                model Crate @renamed_from(Box) {
                  number: Int @primary @renamed_from(id)
                  title: String @unique @renamed_from(label)
                }""" + note("crate: Int @belongs_to(Crate) @renamed_from(box)");

        assertThat(apply(renamed)).isEmpty();

        assertThat(column(INDEX_FILES)).isEqualTo(indexes);
        run("insert into crates (title) values ('b')");
        assertThat(column("select number || title from crates order by 1")).containsExactly("1a", "2b");
        assertFails("delete from crates", Names.foreignKey("notes", "crate"));
        assertFails("insert into crates (title) values ('a')", "crates_title_key");
    }

    @Test
    void aRenameActsOnceEvenIfTheOldNameReturns() {
        apply(note("text: String"));
        run("insert into notes (text) values ('kept')");

        apply(note("body: String @renamed_from(text)"));
        run("alter table notes add text bigint default 1");
        apply(note("body: String @renamed_from(text)"));

        assertThat(rows("notes", "body, text")).containsExactly("(kept,1)");
    }

    @Test
    void aRenameThatWasForgottenCanBeAddedWhileTheNewNameHoldsNothing() {
        apply("model Box { id: Int }" + note("text: String?  box: Int?"));
        run("insert into boxes default values; insert into notes (text) values ('kept')");
        apply("model Crate { id: Int }" + note("body: String? @index  box: Int? @belongs_to(Crate)"));
        String renamed = "model Crate @renamed_from(Box) { id: Int }"
                + note("body: String? @index @renamed_from(text)  box: Int? @belongs_to(Crate)");

        run("insert into crates default values; update notes set body = 'newer'");
        refused(renamed, "`Crate` cannot take over table boxes", "1 row");
        run("delete from crates");
        refused(renamed, "`Note.body` cannot take over the data of `text`");
        run("update notes set body = null");
        apply(renamed);

        assertThat(rows("notes", "body")).containsExactly("(kept)");
        assertThat(rows("crates", "id")).containsExactly("(1)");
    }

    @Test
    void aRenameOfNothingMakesTheField() {
        apply("model Note @renamed_from(Memo) { id: Int  body: String = \"new\" @renamed_from(text) }");
        run("insert into notes default values");

        assertThat(rows("notes", "body")).containsExactly("(new)");
    }
}
