package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChangeTest extends SchemaCase {
    @Test
    void rowsTakeTheDefaultsOfNewFieldsAndTheOldProgramCanStillInsert() {
        apply(note("text: String"));
        run("insert into notes (text) values ('old')");

        apply(note(
                "text: String  stars: Int = 3  pin: Bool?  created_at: Time  updated_at: Time  version: Int @version"));
        run("insert into notes (text) values ('during')");
        apply(note(
                "text: String  stars: Int = 5  pin: Bool?  created_at: Time  updated_at: Time  version: Int @version"));
        run("insert into notes (text) values ('after')");

        assertThat(rows("notes", "text, stars, pin, version, created_at = updated_at"))
                .containsExactly("(old,3,,1,t)", "(during,3,,1,t)", "(after,5,,1,t)");
    }

    @Test
    void aNewRequiredFieldNeedsADefaultOrAnEmptyTable() {
        apply(note(""));
        apply(note("text: String"));
        run("insert into notes (text) values ('a'), ('b')");

        refused(
                note("text: String  stars: Int?  mark: String") + "model Added { id: Int }",
                "`Note.mark` is new and required",
                "2 rows",
                "Give it a default or make it optional");
    }

    @Test
    void aTypeChangesOnlyWhileTheColumnHoldsNoValue() {
        apply("enum Size { s, m }" + note("size: Size? = s @index"));
        run("insert into notes (size) values (null)");
        apply(note("size: Int = 4 @index"));

        assertThat(rows("notes", "size")).containsExactly("(4)");
        refused(note("size: Decimal"), "`Note.size` cannot change its type from bigint to numeric", "1 row.");

        run("alter table notes alter size type numeric");
        apply(note("size: Decimal"));
        assertFails("insert into notes default values", "not-null");
    }

    @Test
    void anOptionalFieldBecomesRequiredIfItsNullsCanBeFilled() {
        apply(note("stars: Int?"));
        run("insert into notes (stars) values (1), (null)");

        refused(note("stars: Int"), "`Note.stars` is required, but has no value in 1 row");
        apply(note("stars: Int = 9"));
        assertThat(rows("notes", "stars")).containsExactly("(1)", "(9)");

        apply(note("stars: Int?"));
        run("insert into notes default values");
        assertThat(rows("notes", "stars")).endsWith("()");
    }

    @Test
    void aVariantCanGoOnlyIfNoRowHoldsIt() {
        String note = note("size: Size  sizes: Size[] = []");
        apply("enum Size { s, m }" + note);
        apply("enum Size { s, m, l, xl }" + note);
        run("insert into notes (size, sizes) values ('l', '{xl}')");

        refused("enum Size { s, m, xl }" + note, "`Note.size` still holds `l`", "Keep the variant");
        refused("enum Size { s, m, l }" + note, "`Note.sizes` still holds `xl`");
        apply("enum Size { l, xl }" + note);
        assertFails("update notes set size = 's'", "check constraint");
    }

    @Test
    void textBecomesAnEnumIfItSpellsVariants() {
        apply(note("size: String"));
        run("insert into notes (size) values ('m')");

        refused("enum Size { s }" + note("size: Size"), "`Note.size` still holds `m`");
        apply("enum Size { s, m }" + note("size: Size"));
        apply(note("size: String"));
        run("update notes set size = 'any'");
        assertThat(rows("notes", "size")).containsExactly("(any)");
    }

    @Test
    void aNewUniqueRuleNeedsDistinctLiveRows() {
        apply(note("code: String?  deleted_at: Time?"));
        run(
                "insert into notes (code, deleted_at) values ('a', null), ('a', now()), ('A', null), (null, null), (null, null)");

        apply(note("code: String? @unique  deleted_at: Time?"));
        refused(
                note("code: String? @unique(ignore_case: true)  deleted_at: Time?"),
                "`Note.code` cannot be unique",
                "group by");
        refused(note("code: String? @unique"), "`Note.deleted_at` no longer marks");

        apply(note("code: String?  deleted_at: Time?"));
        assertThat(indexes("notes")).isEmpty();
    }

    @Test
    void aNewForeignKeyNeedsEveryParent() {
        apply(note("parent: Int?"));
        run("insert into notes (parent) values (null), (1), (99)");

        refused(
                note("parent: Int? @belongs_to(Note)"),
                "`Note.parent` names a parent that is not in table notes, in 1 row");
        run("delete from notes where parent = 99");
        apply(note("parent: Int? @belongs_to(Note)"));
        apply(note("parent: Int? @belongs_to(Note, on_delete: cascade)"));
        run("delete from notes where id = 1");
        assertThat(rows("notes", "id")).isEmpty();
    }

    @Test
    void aKeyChangesOnlyWhileTheTableIsEmpty() {
        apply("model Box { id: UUID }" + note("box: UUID? @belongs_to(Box)"));
        apply("model Box { id: Int }" + note("box: Int? @belongs_to(Box)"));
        apply("model Box { code: String @primary }" + note("box: String? @belongs_to(Box)"));
        apply("model Box { id: Int  code: String }" + note("box: Int? @belongs_to(Box)"));
        run("insert into boxes (code) values ('a'); insert into notes (box) values (1)");

        refused("model Box { code: String @primary }" + note(""), "The key `Box.id` cannot change", "1 row");
        refused("model Box { id: UUID  code: String }" + note(""), "The key `Box.id` cannot change");
    }

    @Test
    void storedRecordsMustFitTheirNewShape() {
        String note = note("lines: Line[]");
        apply("enum Unit { kg, m }  type Line { unit: Unit  n: Int  more: Line? }" + note);
        run("insert into notes (lines) select '[]' from generate_series(1, 50)");
        run("""
                insert into notes (lines) values ('[{"unit": "kg", "n": 1, "more": {"unit": "m", "n": 2}}]')""");

        refused(
                "enum Unit { kg, m }  type Line { unit: Unit  n: Int  tax: Int }" + note,
                "`Note.lines`",
                "tax` is required",
                "default");
        refused("enum Unit { kg, m }  type Line { unit: Unit  n: Bool }" + note, "`Note.lines`", "`[0].n`");
        refused(
                "enum Unit { kg }  type Line { unit: Unit  n: Int  more: Line? }" + note,
                "`Note.lines`",
                "variant `m`");
        assertThat(apply("enum Unit { kg, m, l }  type Line { unit: Unit  n: Float  tax: Int = 0 }" + note))
                .isEmpty();
    }

    @Test
    void elementsBecomeRequiredOnlyIfNoneIsNull() {
        apply(note("marks: Int?[]"));
        run("insert into notes (marks) values ('{1,NULL}')");

        refused(note("marks: Int[]"), "`Note.marks`", "NULL");
    }

    @Test
    void whatPostgresRefusesIsExplained() {
        apply(note("stars: Int?"));
        run("create view starred as select stars from notes");

        refused(note("stars: String?"), "PostgreSQL refused the change to `Note.stars`", "used by a view");
    }
}
