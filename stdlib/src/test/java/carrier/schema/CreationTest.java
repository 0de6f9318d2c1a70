package carrier.schema;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.schema.layout.Names;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class CreationTest extends SchemaCase {
    /** 64,000 characters that do not compress. */
    private static final String LONG_TEXT = "(select string_agg(md5(n::text), '') from generate_series(1, 2000) n)";

    @Test
    void eachTypeHasItsColumnAndItsDefault() {
        assertThat(apply("""
                enum Mood { calm, loud }
                type Point { x: Int  y: Int = 2 }
                model Sample @table("order") {
                  id: UUID
                  select: String = "it's \\\\ {0} ? --"
                  user: Int = -7
                  real: Float = 0.5
                  price: Decimal = 19.90
                  check: Bool = true
                  at: Time?
                  day: Date?
                  span: Duration?
                  mood: Mood = loud
                  moods: Mood?[] = [calm, null]
                  extra: Json = null
                  point: Point = { x: 1 }
                  points: Point[] = []
                  grid: Int[][]?
                  counts: Map<Int>?
                }""")).isEmpty();
        run("insert into \"order\" default values");

        assertThat(column(
                        "select format_type(atttypid, null) || case when attnotnull then '' else '?' end from pg_attribute"
                                + " where attrelid = '\"order\"'::regclass and attnum > 0 order by attnum"))
                .containsExactly(
                        "uuid",
                        "text",
                        "bigint",
                        "double precision",
                        "numeric",
                        "boolean",
                        "timestamp with time zone?",
                        "date?",
                        "interval?",
                        "text",
                        "text[]",
                        "jsonb",
                        "jsonb",
                        "jsonb",
                        "jsonb?",
                        "jsonb?");
        assertThat(column(
                        "select concat_ws('|', \"select\", \"user\", real, price, \"check\", mood, moods, extra, point, points)"
                                + " from \"order\""))
                .containsExactly("it's \\ {0} ? --|-7|0.5|19.90|t|loud|{calm,NULL}|null|{\"x\": 1, \"y\": 2}|[]");
        assertFails("update \"order\" set mood = 'sad'", "check constraint");
        assertFails("update \"order\" set moods = '{calm,sad}'", "check constraint");
    }

    @Test
    void anIntKeyCountsUpAndAStringKeyIsGiven() {
        apply(note("") + "model Country { code: String @primary }");
        run("insert into notes default values; insert into notes default values; insert into countries values ('nl')");

        assertThat(rows("notes", "id")).containsExactly("(1)", "(2)");
        assertFails("insert into countries default values", "not-null");
        assertFails("insert into countries values ('nl')", Names.primaryKey("countries"));
    }

    @Test
    void aUniqueRuleHoldsAmongLiveRowsAndCanIgnoreCase() {
        apply(note("code: String  shelf: Int  deleted_at: Time?  unique(code, shelf, ignore_case: true)"));
        run("insert into notes (code, shelf, deleted_at) values ('é', 1, now()), ('é', 1, null), ('é', 2, null)");

        assertFails("insert into notes (code, shelf) values ('É', 1)", "unique constraint");
    }

    @Test
    void foreignKeysMayFormCyclesAndReachUsers() {
        apply("""
                model Team { id: Int  captain_id: Int? @belongs_to(Player) }
                model Player {
                  id: Int
                  team_id: Int @belongs_to(Team, on_delete: cascade)
                  mentor_id: Int? @belongs_to(Player)
                  user_id: UUID? @belongs_to(auth.User)
                }""");
        run("insert into teams default values; insert into players (team_id, mentor_id) values (1, null), (1, 1)");

        assertThat(indexes("players"))
                .containsExactlyInAnyOrder("btree (team_id)", "btree (mentor_id)", "btree (user_id)");
        assertFails("delete from players where id = 1", Names.foreignKey("players", "mentor_id"));
        assertFails("update players set user_id = '" + new UUID(1, 1) + "'", Names.foreignKey("players", "user_id"));
        run("delete from teams");
        assertThat(rows("players", "id")).isEmpty();
    }

    @Test
    void aListGetsTheIndexesItNeedsAndNoOthers() {
        apply(note(
                        "due: Date?  code: String @unique  city: String @length(max: 80)  stars: Int  tags: String[]  text: String")
                + """
                crud Note at "/notes" {
                  list: public
                  list_defaults { sort: "due"  direction: desc }
                  filters { id: exact  due: range  code: exact  city: exact  stars: min  tags: contains  text: contains }
                  searchable { text city tags }
                }""");

        assertThat(indexes("notes"))
                .containsExactlyInAnyOrder(
                        "btree (due DESC NULLS LAST, id DESC)",
                        "btree (code)",
                        "btree (city)",
                        "btree (stars)",
                        "gin (tags)",
                        "gin (text gin_trgm_ops)",
                        "gin (city gin_trgm_ops)");
    }

    @Test
    void longTextStaysStorableUnlessAnIndexWasAskedFor() {
        String crud = """
                crud Note at "/notes" { list: public  list_defaults { sort: "text" }  filters { text: exact }  searchable { text } }""";
        apply(note("text: String") + crud);
        run("insert into notes (text) select " + LONG_TEXT + " from generate_series(1, 3)");
        run("insert into notes (text) select n::text from generate_series(1, 3000) n; analyze notes");

        assertThat(column("explain select id from notes where text = '7'").toString())
                .contains("notes_text_hash");
        assertThat(column("select count(*) from notes where text = " + LONG_TEXT))
                .containsExactly("3");
        refused(note("text: String @index") + crud, "`Note.text`", "too long for an index");

        run("delete from notes");
        apply(note("text: String @index") + crud);
        assertThat(indexes("notes")).contains("btree (text)", "btree (text, id)");
    }

    @Test
    void trigramsAreUsedWhereverTheExtensionIsInstalled() {
        run("create schema \"Add-ons\"; create extension pg_trgm schema \"Add-ons\"");
        apply(note("text: String") + "crud Note at \"/notes\" { list: public  searchable { text } }");

        assertThat(indexes("notes")).containsExactly("gin (text \"Add-ons\".gin_trgm_ops)");
    }

    @Test
    void searchDoesWithoutTrigramsUntilTheyCanBeInstalled() {
        String program = note("text: String") + "crud Note at \"/notes\" { list: public  searchable { text } }";
        run("create function show_limit() returns int language sql as 'select 1'");

        assertThat(apply(program)).singleElement().asString().contains("create extension pg_trgm");
        assertThat(indexes("notes")).isEmpty();

        run("drop function show_limit; create extension pg_trgm");
        assertThat(apply(program)).isEmpty();
        assertThat(indexes("notes")).containsExactly("gin (text gin_trgm_ops)");
    }

    @Test
    void longNamesStayDistinct() {
        String stem = "a".repeat(62);
        apply(note(stem + "x: Int @index  " + stem + "y: Int @index"));

        assertThat(indexes("notes")).hasSize(2);
    }
}
