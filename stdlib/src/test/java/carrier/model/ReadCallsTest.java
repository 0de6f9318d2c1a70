package carrier.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadCallsTest {
    @AutoClose
    private static final Sandbox BOOKS = new Sandbox("""
            enum Shelf { fiction poetry }
            type Size { width: Int }
            model Book {
              id: String
              title: String
              pages: Int?
              shelf: Shelf = fiction
              tags: String[] = []
              size: Size?
              extra: Json = 0
              code: String = "" @hidden
              deleted_at: Time?
            }
            model Plain { id: Int }
            crud Book at "/books" {
              list: public
              list_defaults { page_size: 2 max_page_size: 3 sort: "pages" direction: desc }
              filters { shelf: exact  pages: range }
              searchable { title tags }
            }
            """);

    @BeforeAll
    static void fill() {
        BOOKS.run("""
                Book.bulk_insert([
                  { id: "a", title: "100% Wool", pages: 10, tags: ["Craft"], size: { width: 3 }, extra: { k: 1 } },
                  { id: "b", title: "snake_case", pages: 30, shelf: poetry, code: "x", extra: null },
                  { id: "c", title: "Écrits", tags: ["crafty"] },
                  { id: "d", title: "Gone", pages: 20 },
                ])
                Book.delete("d")
                Plain.create({})
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            {}                                            -> abc
            { shelf: poetry }                             -> b
            { pages: null }                               -> c
            { pages: { not: null } }                      -> ab
            { pages: { not: 10 } }                        -> bc
            { shelf: { not: poetry } }                    -> ac
            { pages: { min: 10, max: 30 } }               -> ab
            { pages: { gt: 10, lt: 31 } }                 -> b
            { id: { in: ["c", "a", "d"] } }               -> ac
            { id: { in: [] } }                            -> ''
            { shelf: { in: [poetry] } }                   -> b
            { title: { contains: "%" } }                  -> a
            { title: { contains: "E_" } }                 -> b
            { title: { contains: "écr" } }                -> c
            { tags: { contains: "Craft" } }               -> a
            { tags: [] }                                  -> b
            { size: { width: 3 } }                        -> a
            { size: { not: null } }                       -> a
            { size: { not: { width: 3 } } }               -> bc
            { extra: { k: 1 } }                           -> a
            { extra: null }                               -> b
            { code: "x" }                                 -> b
            { shelf: poetry, pages: 10 }                  -> ''
            {}, scope: "deleted"                          -> d
            {}, scope: "all", direction: "desc"           -> dcba
            scope: null, sort: null, limit: null          -> abc
            sort: "pages"                                 -> abc
            sort: "pages", direction: "desc"              -> bac
            limit: 1, offset: 1                           -> b
            limit: 0                                      -> ''
            after: "a"                                    -> bc
            after: "c", direction: "desc", limit: 1       -> b
            """)
    void allGivesTheRowsThatMatchInOrder(String arguments, String keys) {
        assertThat(BOOKS.value("string.join(array.map(Book.all(" + arguments + "), b => b.id), \"\")"))
                .isEqualTo('"' + keys + '"');
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            Book.get("d", scope: "deleted").title          -> "Gone"
            Book.find({ shelf: fiction })?.id              -> "a"
            Book.find({ id: "d" })                         -> null
            Book.exists({ id: "d" })                       -> false
            Book.exists({ id: "d" }, scope: "all")         -> true
            Book.count({ pages: { min: 0 } })              -> 2
            Plain.count({}, scope: "all")                  -> 1
            Plain.count({}, scope: "deleted")              -> 0
            Book.search().page_info.total                  -> 3
            Book.search().items[0].id                      -> "b"
            Book.search(page: 2, q: null).items[0].id      -> "c"
            Book.search(q: "CRAFT wool").page_info.total   -> 1
            Book.search(q: "craft").page_info.total        -> 2
            Book.search(shelf: fiction, min_pages: 1).page_info.total -> 1
            """)
    void aCallGivesItsAnswer(String call, String json) {
        assertThat(BOOKS.value(call)).isEqualTo(json);
    }

    @Test
    void aRowOutsideTheScopeIsNotFound() {
        assertThat(BOOKS.refusal("Book.get(\"d\")")).isEqualTo("404 not_found");
        assertThat(BOOKS.refusal("transaction { Book.get_for_update(\"a\", scope: \"deleted\") }"))
                .isEqualTo("404 not_found");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            Book.get("a", scope: string.lower("Any"))        -> scope
            Book.all(sort: string.lower("code"))             -> sort
            Book.all(direction: string.lower("up"))          -> direction
            Book.all(sort: string.lower("title"), after: "") -> after
            Book.all(limit: -1)                              -> limit
            Book.all(offset: -1)                             -> offset
            Book.search(page: 0)                             -> page
            Book.search(per_page: 4)                         -> per_page
            """)
    void aValueWithNoMeaningIsABadRequest(String call, String parameter) {
        assertThat(BOOKS.refusal("return " + call)).isEqualTo("400 bad_request " + parameter);
    }
}
