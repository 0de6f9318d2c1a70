package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RemovalTest extends SchemaCase {
    private static final String BOX = "model Box { id: Int }\n";

    @Test
    void aRemovedFieldKeepsItsDataAndComesBackWhole() {
        apply(note("stars: Int = 3 @unique  pin: Int? = 7"));
        run("insert into notes (pin) values (null)");

        assertThat(apply(note("")))
                .hasSize(2)
                .first()
                .asString()
                .contains("`Note.stars` is no longer in the program", "drop column");
        assertThat(apply(note("text: String?"))).isEmpty();
        run("insert into notes default values");

        refused(note("text: String?  stars: Int"), "`Note.stars` is required, but has no value in 1 row");
        refused(note("text: String?  stars: String?"), "`Note.stars` cannot change its type");
        assertThat(apply(note("text: String?  stars: Int = 5 @unique  pin: Int? = 7")))
                .isEmpty();
        assertThat(rows("notes", "stars, pin")).containsExactly("(3,)", "(5,7)");
        assertFails("insert into notes default values", "unique constraint");
    }

    @Test
    void aRemovedForeignKeyNeitherBlocksNorCascades() {
        apply(BOX + note("box: Int @belongs_to(Box, on_delete: cascade)")
                + "model Tag { id: Int  box: Int @belongs_to(Box) }");
        run("insert into boxes default values; insert into notes (box) values (1); insert into tags (box) values (1)");

        apply(BOX + note(""));
        run("delete from boxes");

        assertThat(rows("notes", "box")).containsExactly("(1)");
        assertThat(rows("tags", "box")).containsExactly("(1)");
    }

    @Test
    void aRemovedModelKeepsItsRowsAndComesBackWhole() {
        String note = note("box: Int @belongs_to(Box)");
        apply(BOX + note);
        run("insert into boxes default values; insert into notes (box) values (1)");

        assertThat(apply(BOX)).singleElement().asString().contains("`Note` is no longer in the program", "drop table");
        assertThat(apply(BOX + note)).isEmpty();

        assertThat(rows("notes", "id, box")).containsExactly("(1,1)");
        assertFails("delete from boxes", "foreign key");
    }

    @Test
    void whatWasRemovedCanBeDroppedByHand() {
        apply(BOX + note("stars: Int"));
        run("insert into notes (stars) values (1)");
        apply(note(""));
        run("drop table boxes; alter table notes drop stars");

        assertThat(apply(BOX + note("stars: String = \"none\""))).isEmpty();
        assertThat(rows("notes", "stars")).containsExactly("(none)");
    }
}
