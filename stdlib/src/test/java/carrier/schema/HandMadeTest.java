package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HandMadeTest extends SchemaCase {
    @Test
    void aTableThatFitsIsAdoptedWithAllThatItHas() {
        run("""
                create table notes (id bigserial primary key, text text default 'theirs', legacy int not null default 4);
                create index their_index on notes (legacy);
                insert into notes default values""");

        assertThat(apply(note("text: String  stars: Int = 3")))
                .singleElement()
                .asString()
                .contains("was not made by Carrier");

        run("insert into notes default values");
        assertThat(rows("notes", "id, text, legacy, stars")).containsExactly("(1,theirs,4,3)", "(2,theirs,4,3)");
        assertThat(indexes("notes")).containsExactly("btree (legacy)");
    }

    @Test
    void anAdoptedKeyCountsOnFromItsRows() {
        run("create table notes (id bigint primary key); insert into notes values (41)");
        apply(note(""));
        run("insert into notes default values");

        assertThat(rows("notes", "id")).containsExactly("(41)", "(42)");
    }

    @Test
    void aTableThatDoesNotFitIsRefused() {
        run("create table notes (id bigint, code text primary key, price numeric(5, 2), owner text not null)");

        refused(
                note("price: Decimal?"),
                "its column price is numeric(5,2), where `Note.price` needs numeric",
                "`@table`");
        refused(note("code: String  owner: String"), "its primary key is not the column id");
        refused("model Note { code: String @primary }", "its column owner needs a value, and is not a field");

        run("create view memos as select 1::bigint as id");
        refused("model Memo { id: Int }", "a view or another object of that name");
    }

    @Test
    void whatWasDroppedIsNoticed() {
        String program =
                "model Box { id: Int }" + note("box: Int? @belongs_to(Box)  code: String @unique  stars: Int = 3");
        apply(program);
        run("insert into notes (code, stars) values ('a', 1)");
        run("drop table boxes cascade; alter table notes drop stars, alter code drop not null;" + " drop index "
                + column("select indexname from pg_indexes where indexname like 'notes_code%'")
                        .get(0));

        assertThat(apply(program))
                .satisfiesExactly(
                        table -> assertThat(table).contains("Table boxes of `Box` was missing"),
                        column -> assertThat(column).contains("Column notes.stars of `Note.stars` was missing"));
        assertThat(rows("notes", "stars")).containsExactly("(3)");
        assertFails("update notes set box = 1", "foreign key");
        assertFails("update notes set code = null", "not-null");
        assertFails("insert into notes (code) values ('a')", "unique constraint");
    }

    @Test
    void aColumnAddedByHandIsLeftAloneUntilAFieldNamesIt() {
        apply(note(""));
        run("alter table notes add stars bigint; insert into notes (stars) values (2)");

        assertThat(apply(note("text: String?"))).isEmpty();
        apply(note("text: String?  stars: Int"));

        assertThat(rows("notes", "stars")).containsExactly("(2)");
    }

    @Test
    void aDumpOfOnlyThePublicSchemaIsTakenUpAgain() {
        String note = note("size: Size @unique  parent: Int? @belongs_to(Note)");
        apply("enum Size { s }" + note);
        run("insert into notes (size) values ('s'); drop schema carrier cascade");

        apply("enum Size { s, m }" + note);

        run("insert into notes (size) values ('m')");
        assertThat(rows("notes", "id, size")).containsExactly("(1,s)", "(2,m)");
    }
}
