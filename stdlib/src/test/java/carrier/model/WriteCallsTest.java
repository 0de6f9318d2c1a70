package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import carrier.value.Failure;
import carrier.value.FieldError;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WriteCallsTest {
    @AutoClose
    private static final Sandbox SHOP = new Sandbox("""
            enum Tone { warm cold }
            type Part { size: Int @range(min: 1) }
            model Item {
              id: UUID
              sku: String @unique(ignore_case: true) @length(min: 2)
              order: Int = 5 @range(min: 0)
              note: String?
              parts: Part[] = []
              cost: Int = 0 @hidden
              version: Int @version
              created_at: Time
              updated_at: Time
              deleted_at: Time?
            }
            model Mixed {
              id: Int
              text: String?  words: String[]?  tones: Tone[] = []  waits: Duration[] = []  amount: Decimal = 0
              ratio: Float = 0  day: Date?  data: Json = 0  names: Map<Int>?  done: Bool = false
            }
            model Ticket { id: Int }
            model Flag { name: String @primary  deleted_at: Time? }
            model Seat { id: Int  row: Int  place: String?  taken: Bool = false  unique(row, place) }
            """);

    @BeforeEach
    void empty() {
        SHOP.empty();
    }

    @Test
    void createAppliesDefaultsAndKeepsTheRuntimesFields() {
        assertThat(SHOP.run("""
                let item = Item.create({ sku: "ab", cost: 7 })
                return [item.order, item.note, item.cost, item.version, item.created_at, item == Item.get(item.id)]
                """)).isEqualTo("[5,null,7,1,\"2030-01-01T00:00:00.000000Z\",true]");
    }

    @Test
    void keysAreGeneratedCountedOrGiven() {
        assertThat(SHOP.value("Item.create({ sku: \"ab\" }).id")).matches("\"[0-9a-f]{8}-[0-9a-f]{4}-7.*");
        assertThat(SHOP.run("""
                let id = uuid.new()
                return Item.create({ id: id, sku: "cd" }).id == id
                """)).isEqualTo("true");
        assertThat(SHOP.value("[Ticket.create({}), Ticket.bulk_insert([{}, {}]), Ticket.patch(1, {})]"))
                .isEqualTo("[{\"id\":1},[{\"id\":2},{\"id\":3}],{\"id\":1}]");
    }

    @Test
    void everyWriteEnforcesEveryConstraintAtOnce() {
        String bad = "{ sku: \"a\", order: -1, parts: [{ size: 0 }] }";
        SHOP.run("Item.create({ sku: \"ab\" })");
        for (String call : new String[] {
            "create(%s)", "upsert(%s, on: [\"sku\"])", "update_all({}, %s)", "patch(Item.all()[0].id, %s)"
        }) {
            assertThat(SHOP.refusal("Item." + call.formatted(bad)))
                    .isEqualTo("422 validation_failed sku order parts[0].size");
        }
        assertThat(SHOP.refusal("Item.bulk_insert([{ sku: \"ok\" }, { sku: \"a\" }, { sku: \"b\" }])"))
                .isEqualTo("422 validation_failed [1].sku [2].sku");
    }

    @Test
    void aTakenValueIsAConflictThatNamesItsFields() {
        SHOP.run("Item.bulk_insert([{ sku: \"ab\" }, { sku: \"cd\" }]) Seat.create({ row: 1, place: \"a\" })");
        assertThat(SHOP.refusal("Item.create({ sku: \"AB\" })")).isEqualTo("409 conflict sku");
        assertThat(SHOP.refusal("Item.update_all({}, { sku: \"same\" })")).isEqualTo("409 conflict sku");
        assertThat(SHOP.refusal("Item.create({ id: Item.all()[0].id, sku: \"ef\" })"))
                .isEqualTo("409 conflict id");
        assertThat(SHOP.refusal("Seat.bulk_insert([{ row: 2 }, { row: 1, place: \"a\" }])"))
                .isEqualTo("409 conflict row place");
    }

    @Test
    void aClashOfSeveralFieldsBlamesTheirCombination() {
        SHOP.run("Item.create({ sku: \"ab\" }) Seat.create({ row: 1, place: \"a\" })");

        assertThat(complaints("Item.create({ sku: \"ab\" })")).containsExactly("is taken");
        assertThat(complaints("Seat.create({ row: 1, place: \"a\" })"))
                .containsOnly("is part of a combination that is taken");
    }

    private static List<String> complaints(String code) {
        return catchThrowableOfType(Failure.class, () -> SHOP.run(code)).errors().stream()
                .map(FieldError::message)
                .toList();
    }

    @Test
    void aValueTooLongForItsIndexIsNamed() {
        for (int pieces : new int[] {60, 400}) {
            String noise = "string.join(array.map(array.range(0, %d), i => crypto.sha256(string.from(i))), \"\")"
                    .formatted(pieces);
            assertThat(SHOP.refusal("Item.create({ sku: %1$s, note: %1$s + \"!\" })".formatted(noise)))
                    .isEqualTo("422 validation_failed sku");
        }
    }

    @Test
    void bulkInsertStoresEveryKindOfValueAsCreateDoes() {
        String row = """
                { text: "a\\"\\\\,{}NULL", words: ["NULL", "", "\\"\\\\"], tones: [cold], amount: 1.50, ratio: 0.1,
                  waits: [duration.of(hours: -30)], day: date.parse("2024-02-29"), data: null, done: true }""";
        String created = SHOP.value("[Mixed.create(%s), Mixed.create({})]".formatted(row));
        SHOP.empty();
        assertThat(SHOP.value("Mixed.bulk_insert([%s, {}])".formatted(row))).isEqualTo(created);
    }

    @Test
    void listsMayHaveAnyLengthAndKeepTheirOrder() {
        assertThat(SHOP.run("""
                let rows = array.reverse(array.range(0, 40000))
                let seats = Seat.bulk_insert(array.map(rows, n => { row: n }))
                return [array.map(seats, s => s.row) == rows, Seat.count({ row: { in: rows } }), Seat.bulk_insert([])]
                """)).isEqualTo("[true,40000,[]]");
    }

    @Test
    void patchKeepsWhatIsAbsentClearsWhatIsNullAndMarksTheChange() {
        assertThat(SHOP.run("""
                let old = Item.create({ sku: "ab", order: 1, note: "n" })
                let item = Item.patch(old.id, { note: null }, expected_version: 1)
                return [item.order, item.note, item.version, item.created_at == old.created_at, item.updated_at]
                """)).isEqualTo("[1,null,2,true,\"2030-01-01T00:00:00.000001Z\"]");
        assertThat(SHOP.refusal("Item.patch(Item.all()[0].id, { order: 2 }, expected_version: 1)"))
                .isEqualTo("409 version_conflict version");
        assertThat(SHOP.refusal("Item.patch(uuid.new(), { order: 2 }, expected_version: 1)"))
                .isEqualTo("404 not_found");
    }

    @Test
    void changesToManyRowsPassOverDeletedOnes() {
        assertThat(SHOP.run("""
                let items = Item.bulk_insert([{ sku: "ab" }, { sku: "cd" }, { sku: "ef", order: 1 }])
                Item.delete(items[0].id)
                let counts = [Item.update_all({ order: 5 }, { note: "n" }), Item.delete_all({ order: { min: 5 } })]
                return [counts, array.map(Item.all(scope: "all"), item => item.version)]
                """)).isEqualTo("[[1,1],[2,3,1]]");
        assertThat(SHOP.refusal("Item.patch(Item.all(scope: \"deleted\")[0].id, {})"))
                .isEqualTo("404 not_found");
    }

    @Test
    void upsertKeepsWhatItIsNotGiven() {
        assertThat(SHOP.run("""
                let old = Item.upsert({ sku: "ab", order: 1, note: "n" }, on: ["sku"])
                let item = Item.upsert({ id: uuid.new(), sku: "AB", note: null }, on: ["sku"])
                let same = item.id == old.id && item.created_at == old.created_at
                return [same, item.sku, item.order, item.note, item.version, item.updated_at > old.updated_at]
                """)).isEqualTo("[true,\"AB\",1,null,2,true]");
        assertThat(SHOP.run("""
                let item = Item.all()[0]
                Item.delete(item.id)
                return Item.upsert({ sku: "ab" }, on: ["sku"]).order
                """)).isEqualTo("5");
    }

    @Test
    void upsertFindsARowByItsKeyOrByFieldsInAnyOrder() {
        String flag = "Flag.upsert({ name: \"f\" }, on: [\"name\"])";
        String seat = "Seat.upsert({ row: 1, place: \"a\", taken: %s }, on: [\"place\", \"row\"]).id";
        assertThat(SHOP.value("[%s == %s, %s, %s]".formatted(flag, flag, seat.formatted(false), seat.formatted(true))))
                .isEqualTo("[true,1,1]");
        SHOP.run("Flag.delete(\"f\")");
        assertThat(SHOP.refusal(flag)).isEqualTo("409 conflict name");
        assertThat(SHOP.refusal("Seat.upsert({ row: 1 }, on: [\"row\", \"place\"])"))
                .isEqualTo("422 validation_failed place");
        assertThat(SHOP.refusal("Seat.upsert({ row: 1 }, on: array.reverse([\"row\"]))"))
                .isEqualTo("400 bad_request on");
    }
}
