package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterContainer;

class PagingPropertiesTest {
    private static final TestService API = TestService.start("""
            service Samples {}
            enum Grade { a b c }
            model Sample {
              id: Int
              text: String?  whole: Int?  ratio: Float?  amount: Decimal?  flag: Bool?  token: UUID?
              moment: Time?  day: Date?  span: Duration?  grade: Grade?  rank: Int = 0
            }
            crud Sample at "/samples" { list: public }
            route PUT "/samples" public -> Sample[] {
              input: Partial<Sample>[]
              handler {
                transaction {
                  Sample.delete_all({})
                  return Sample.bulk_insert(input)
                }
              }
            }
            """);

    /** A field to sort by, with three of its values in ascending order. */
    enum Sort {
        TEXT("text", "", "a", "a😀"),
        WHOLE("whole", Long.MIN_VALUE, 0, Long.MAX_VALUE),
        RATIO("ratio", -1e300, 0.1, 0.1 + Math.ulp(0.1)),
        AMOUNT("amount", "-0.5", "9.00000000000000000001", "10"),
        FLAG("flag", false, true),
        TOKEN("token", "00000000-0000-0000-0000-000000000000", "ffffffff-0000-0000-0000-000000000000"),
        MOMENT("moment", "0001-01-01T00:00:00Z", "2030-01-01T00:00:00Z", "2030-01-01T00:00:00.000001Z"),
        DAY("day", "0001-01-01", "2024-02-29", "9999-12-31"),
        SPAN("span", "-PT1H", "PT0.000001S", "PT100H"),
        GRADE("grade", "a", "b", "c"),
        RANK("rank", 1, 2, 3);

        private final String field;

        @SuppressWarnings("ImmutableEnumChecker") // The list and its values are immutable.
        private final List<Object> values;

        Sort(String field, Object... values) {
            this.field = field;
            this.values = List.of(values);
        }

        /** The place among the values that a number picks; none for the null of an optional field. */
        Integer place(int pick) {
            return pick == 0 && this != RANK ? null : pick % values.size();
        }
    }

    @AfterContainer
    static void stop() {
        API.close();
    }

    @Property(tries = 80, seed = "20300101")
    void pagesAndCursorsGiveEveryRowOnceAndInOrder(
            @ForAll Sort sort,
            @ForAll boolean descending,
            @ForAll @Size(max = 12) List<@IntRange(max = 3) Integer> picks,
            @ForAll @IntRange(min = 1, max = 5) int size) {
        List<Integer> places = picks.stream().map(sort::place).toList();
        List<String> keys = store(sort, places);
        Comparator<Integer> direction = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
        List<String> expected = IntStream.range(0, keys.size())
                .boxed()
                .sorted(Comparator.<Integer, Integer>comparing(places::get, Comparator.nullsLast(direction))
                        .thenComparing(direction))
                .map(keys::get)
                .toList();
        String list =
                "/samples?sort=%s&direction=%s&per_page=%d".formatted(sort.field, descending ? "desc" : "asc", size);

        assertThat(walk(list, "page", keys.size())).isEqualTo(expected);
        assertThat(walk(list, "cursor", keys.size())).isEqualTo(expected);
    }

    private static List<String> store(Sort sort, List<Integer> places) {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Integer place : places) {
            Map<String, Object> row = new HashMap<>(Map.of("rank", 0));
            row.put(sort.field, place == null ? null : sort.values.get(place));
            rows.add(row);
        }
        return API.put("/samples", rows).expect(200).findValuesAsText("id");
    }

    private static List<String> walk(String list, String by, int rows) {
        List<String> keys = new ArrayList<>();
        String next = "";
        while (keys.size() <= rows) {
            JsonNode page = API.get(list + "&" + by + "=" + next).expect(200);
            keys.addAll(page.get("items").findValuesAsText("id"));
            JsonNode info = page.get("page_info");
            assertThat(info.get("next_cursor").isNull())
                    .isNotEqualTo(info.get("has_more").asBoolean());
            if (!info.get("has_more").asBoolean()) {
                break;
            }
            next = by.equals("page")
                    ? String.valueOf(info.get("page").asLong() + 1)
                    : info.get("next_cursor").asText();
        }
        return keys;
    }
}
