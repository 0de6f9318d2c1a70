package carrier.crud;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.http.TestClient;
import carrier.http.TestService;
import org.junit.jupiter.api.Test;

/** What raw SQL may do to a row's owner, outside {@code system} and inside it. */
class RawOwnerTest {
    private static final String PROGRAM = """
            service Notes {}
            auth jwt Auth { issuer: "i" audience: "a" secret: "for-tests" }
            model Note { id: Int  org: String  author: String }
            policy Note { tenant_field: org  owner_field: author  write: public }
            action add() -> Int { return sql.exec("insert into notes (author) values ('first')") }
            action give() -> Int { return sql.exec("update notes set author = 'second'") }
            route POST "/add" public -> Int { handler { return add() } }
            route POST "/give" public -> Int { handler { return give() } }
            route POST "/system/add" public -> Int { handler { system(tenant: "a") { return add() } } }
            route POST "/system/give" public -> Int { handler { system(tenant: "a") { return give() } } }
            route GET "/author" public -> String { handler { system { return Note.all()[0].author } } }
            """;

    @Test
    void onlySystemNamesAnotherOwner() {
        try (TestService service = TestService.start(PROGRAM)) {
            TestClient ann = service.as(service.tokenOf("ann@example.com", "a"));

            ann.post("/add", null).expectProblem(403, "forbidden");
            ann.post("/system/add", null).expect(200);
            ann.post("/give", null).expectProblem(403, "forbidden");
            assertThat(ann.get("/author").expect(200).asText()).isEqualTo("first");

            ann.post("/system/give", null).expect(200);
            assertThat(ann.get("/author").expect(200).asText()).isEqualTo("second");
        }
    }
}
