package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestResponse;
import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrudListTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Library {}
            enum Form { novel poem play }
            model Book {
              id: Int  title: String  form: Form  year: Int?  total: Int = 0  tags: String[] = []  pin: Int = 0 @hidden
            }
            model Essay { id: Int  text: String }
            crud Book at "/books" {
              create: public
              list: public
              list_defaults { max_page_size: 50 }
              filters { form: exact  title: contains  tags: contains  year: range  total: max }
              searchable { title tags }
            }
            crud Book at "/newest" { list: public  list_defaults { page_size: 2 sort: "year" direction: desc } }
            crud Essay at "/essays" { create: public  list: public  delete: public }
            """);

    @BeforeAll
    static void fill() {
        """
        {"title": "50% of Émile", "form": "novel", "year": 1990, "tags": ["old", "Long Read"]}
        {"title": "a_b \\\\ c", "form": "poem", "total": 3}
        {"title": "A-B's", "form": "play", "year": 2010, "tags": ["older"]}
        {"title": "Fifty", "form": "poem", "year": 1990}
        """.lines().forEach(book -> API.post("/books", book).expect(201));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '"', textBlock = """
            /books                                   -> 4321
            /books?direction=asc&_cache=1&page=&q=+  -> 1234
            /books?sort=year                         -> 1432
            /books?sort=year&direction=desc          -> 3412
            /books?sort=form                         -> 1324
            /books?per_page=3&page=2                 -> 1
            /books?page=9223372036854775807          -> ""
            /books?form=poem                         -> 42
            /books?form=novel&form=play              -> 31
            /books?title=%25                         -> 1
            /books?title=A_B                         -> 2
            /books?title=%5C                         -> 2
            /books?title=b's                         -> 3
            /books?tags=old                          -> 1
            /books?min_year=1990&max_year=1990       -> 41
            /books?total=2                           -> 431
            /books?q=%C3%A9mile+read                 -> 1
            /books?q=OLD                             -> 31
            /books?q=fifty+old                       -> ""
            /newest                                  -> 34
            /newest?direction=asc                    -> 14
            /newest?sort=id                          -> 43
            """)
    void aListHasTheRowsThatMatchInOrder(String path, String keys) {
        assertThat(keys(API.get(path).expect(200))).isEqualTo(keys);
    }

    @Test
    void pageInfoSaysWhereThePageStands() {
        assertThat(info("/books?page=3&per_page=2"))
                .isEqualTo("{\"page\":3,\"per_page\":2,\"total\":4,\"has_more\":false,\"next_cursor\":null}");
        assertThat(info("/newest?count=false")).startsWith("{\"page\":1,\"per_page\":2,\"has_more\":true,");
        assertThat(info("/newest?page=7&cursor=" + cursor("/newest")))
                .isEqualTo("{\"page\":2,\"per_page\":2,\"has_more\":false,\"next_cursor\":null}");
    }

    @Test
    void everyBadParameterIsNamed() {
        TestResponse response =
                API.get("/books?page=0&per_page=51&sort=pin&direction=up&scope=x&count=no&form=ode&min_year=x&size=1");
        response.expectProblem(400, "bad_request");
        assertThat(response.badFields())
                .containsExactlyInAnyOrder(
                        "page", "per_page", "sort", "direction", "scope", "count", "form", "min_year", "size");
        String words = IntStream.range(0, 17).mapToObj(Integer::toString).collect(Collectors.joining("+"));
        assertThat(API.get("/books?q=" + words).badFields()).containsExactly("q");
        assertThat(API.get("/newest?q=a").badFields()).containsExactly("q");
    }

    @Test
    void aCursorThatWasAlteredOrIsAnotherListsIsRefused() {
        String cursor = cursor("/newest");
        for (int i = 0; i < cursor.length(); i++) {
            char other = cursor.charAt(i) == 'a' ? 'b' : 'a';
            assertRefused("/newest?cursor=" + cursor.substring(0, i) + other + cursor.substring(i + 1));
            assertRefused("/newest?cursor=" + cursor.substring(0, i) + cursor.substring(i + 1));
        }
        assertRefused("/newest?direction=asc&cursor=" + cursor);
        assertRefused("/newest?sort=total&cursor=" + cursor);
        assertRefused("/essays?cursor=" + cursor("/books?per_page=1"));
    }

    @Test
    void aCursorAfterALongTextStaysShort() {
        for (String end : new String[] {"b", "a", "c"}) {
            API.post("/essays", Map.of("text", "x".repeat(20_000) + end)).expect(201);
        }
        String list = "/essays?sort=text&per_page=1";
        String cursor = cursor(list);
        assertThat(cursor).hasSizeLessThan(100);
        assertThat(keys(API.get(list + "&cursor=" + cursor).expect(200))).isEqualTo("1");
        API.delete("/essays/2");
        assertRefused(list + "&cursor=" + cursor);
    }

    private static void assertRefused(String path) {
        TestResponse response = API.get(path);
        response.expect(400);
        assertThat(response.badFields()).containsExactly("cursor");
    }

    private static String keys(JsonNode page) {
        return String.join("", page.get("items").findValuesAsText("id"));
    }

    private static String info(String path) {
        return API.get(path).expect(200).get("page_info").toString();
    }

    private static String cursor(String path) {
        return API.get(path).expect(200).at("/page_info/next_cursor").asText();
    }
}
