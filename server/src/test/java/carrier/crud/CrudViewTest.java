package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestService;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CrudViewTest {
    private static final String SOURCE = """
            service Library {}
            model Shelf { id: Int  name: String }
            model Book { id: Int  shelf: Int @belongs_to(Shelf)  pin: Int = 7 @hidden }
            type Stocked { books: Book[] @via(Book.shelf) }
            crud Shelf at "/shelves" { as: Stocked  create: public  list: public  get: public }
            crud Shelf at "/bare" { list: public }
            crud Book at "/books" { create: public }
            """;

    @AutoClose
    private static final TestService API = TestService.start(SOURCE);

    @BeforeAll
    static void fill() {
        for (String name : List.of("b", "a")) {
            JsonNode made = API.post("/shelves", "{\"name\": \"" + name + "\"}").expect(201);
            assertThat(made.path("name").asText()).isEqualTo(name);
        }
        API.post("/books", "{\"shelf\": 1}").expect(201);
    }

    @Test
    void aGetGivesTheView() {
        assertThat(API.get("/shelves/1").expect(200)).hasToString("{\"books\":[{\"id\":1,\"shelf\":1}]}");
        API.get("/shelves/3").expect(404);
    }

    @Test
    void aListPagesByFieldsThatTheViewLacks() {
        String path = "/shelves?sort=name&per_page=1";
        JsonNode first = API.get(path).expect(200);
        assertThat(first.path("items")).hasToString("[{\"books\":[]}]");

        for (String next : List.of(
                "&page=2", "&cursor=" + first.at("/page_info/next_cursor").asText())) {
            assertThat(API.get(path + next).expect(200).path("items"))
                    .hasToString("[{\"books\":[{\"id\":1,\"shelf\":1}]}]");
        }
    }

    @Test
    void aReloadChangesTheView() {
        API.swap(SOURCE.replace("books: Book[]", "books: { id: Int }[]"));
        try {
            assertThat(API.get("/shelves/1").expect(200)).hasToString("{\"books\":[{\"id\":1}]}");
        } finally {
            API.swap(SOURCE);
        }
    }

    @Test
    void openApiDescribesTheView() {
        JsonNode document = API.get("/openapi.json").expect(200);
        assertThat(document.at("/paths/~1shelves/get/responses/200").toString()).contains("/StockedPage");
        assertThat(document.at("/paths/~1bare/get/responses/200").toString()).contains("/ShelfPage");
        assertThat(document.at("/paths/~1shelves~1{id}/get/responses/200").toString())
                .contains("/Stocked\"");
        assertThat(document.at("/components/schemas/Stocked/properties/books/items/$ref")
                        .asText())
                .endsWith("/Book");
    }
}
