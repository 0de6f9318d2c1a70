package carrier.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class MiddlewareTest {
    private static final TestService SERVICE = TestService.start("""
            service Gated { server { max_body_bytes: 64 } }
            auth jwt Auth { issuer: "i" audience: "a" secret: "s" }
            model Visit { id: UUID }
            model Note { id: UUID  text: String  deleted_at: Time? }

            middleware key -> String {
              headers { x_key: String?  x_round: Int = 0 }
              handler {
                guard headers.x_key != null else fail("unauthorized", "No key")
                response.header("X-Round", "${headers.x_round}")
                response.header("X-From", "middleware")
                response.header("Set-Cookie", "a=1")
                return headers.x_key
              }
            }
            middleware depth -> Int { headers { x_depth: Int @range(min: 1) }  handler { return headers.x_depth } }
            middleware accepted { handler { response.status(202) } }
            middleware counted {
              handler {
                Visit.create({})
                response.header("X-Visits", "${Visit.count({})}")
                response.header("X-From", "middleware")
                response.header("Set-Cookie", "a=1")
              }
            }
            middleware signed { handler { guard request.body_text != "forged" else fail("forbidden", "Forged") } }

            route POST "/ordered" protect Auth roles [clerk] use key, accepted, depth -> String {
              input: { n: Int }
              handler {
                response.header("X-From", "handler")
                return "${key} ${depth} ${input.n}"
              }
            }
            route POST "/once" public use counted idempotent -> UUID {
              query { fails: Bool = false }
              handler {
                require(!query.fails, "Asked to")
                response.header("X-From", "handler")
                response.header("Set-Cookie", "b=2")
                return Note.create({ text: "once" }).id
              }
            }
            route POST "/keyed" public use key idempotent -> String { handler { return key + request.body_text } }
            route GET "/visits" public -> Int { handler { return Visit.count({}) } }
            route GET "/where/{place}" public -> String { handler { return "${request.method} ${request.path} ${request.ip}" } }
            route POST "/text" public -> String { handler { return request.body_text } }
            route POST "/both" public use signed -> String {
              input: { n: Int }
              handler { return "${input.n}" + request.body_text }
            }
            route POST "/again" public -> String {
              handler { try { return request.body_text } catch error { return request.body_text } }
            }
            crud Note at "/open" { list: public, get: public use key, create: public use key, delete: public use key }
            """);

    @AfterAll
    static void stop() {
        SERVICE.close();
    }

    @Test
    void runsInOrderBetweenTheRolesAndTheInput() {
        TestClient clerk = SERVICE.as(SERVICE.token("clerk"));
        TestClient keyed = clerk.with("X-Key", "k");

        SERVICE.as(SERVICE.token()).post("/ordered", "{").expectProblem(403, "forbidden");
        TestResponse refused = clerk.post("/ordered", "{");
        assertThat(refused.expectProblem(401, "unauthorized").get("detail").asText())
                .isEqualTo("No key");
        assertThat(refused.header("WWW-Authenticate")).isEqualTo("Bearer");
        TestResponse shallow = keyed.with("X-Depth", "0").post("/ordered", "{");
        shallow.expectProblem(400, "bad_request");
        assertThat(shallow.badFields()).containsExactly("x_depth");
        assertThat(shallow.header("X-From")).isNull();
        keyed.with("X-Depth", "2").post("/ordered", "{}").expectProblem(422, "validation_failed");

        TestResponse passed = keyed.with("X-Depth", "2").post("/ordered", Map.of("n", 3));
        assertThat(passed.expect(202).asText()).isEqualTo("k 2 3");
        assertThat(passed.headers().allValues("X-From")).containsExactly("handler");
        assertThat(passed.header("X-Round")).isEqualTo("0");
    }

    @Test
    void runsAgainOnAReplayAndOutsideItsTransaction() {
        TestClient client = SERVICE.with("Idempotency-Key", "one");
        client.post("/once?fails=true", null).expect(422);
        assertThat(SERVICE.get("/visits").text()).isEqualTo("1");

        TestResponse first = client.post("/once", null);
        TestResponse replay = client.post("/once", null);

        assertThat(replay.expect(200)).isEqualTo(first.expect(200));
        assertThat(replay.header("Idempotent-Replayed")).isEqualTo("true");
        assertThat(replay.headers().allValues("X-Visits")).containsExactly("3");
        assertThat(replay.headers().allValues("X-From")).containsExactly("handler");
        assertThat(replay.headers().allValues("Set-Cookie")).containsExactly("a=1", "b=2");
    }

    @Test
    void aReplayNeedsTheSameHeadersAndText() {
        TestClient client = SERVICE.with("Idempotency-Key", "two");
        client.with("X-Key", "a").post("/keyed", "x").expect(200);

        client.post("/keyed", "x").expectProblem(401, "unauthorized");
        client.with("X-Key", "b").post("/keyed", "x").expectProblem(422, "idempotency_key_reused");
        client.with("X-Key", "a").post("/keyed", "y").expectProblem(422, "idempotency_key_reused");
        assertThat(client.with("X-Key", "a").post("/keyed", "x").header("Idempotent-Replayed"))
                .isEqualTo("true");
    }

    @Test
    void guardsACrudAndItsDeletedRows() {
        TestClient keyed = SERVICE.with("X-Key", "k");
        SERVICE.post("/open", Map.of("text", "t")).expect(401);
        String row = keyed.post("/open", Map.of("text", "t")).header("Location");
        keyed.delete(row).expect(204);

        keyed.get(row + "?scope=deleted").expect(200);
        SERVICE.get("/open?scope=deleted").expectProblem(403, "forbidden");
    }

    @Test
    void showsTheRequestAsItArrived() {
        assertThat(SERVICE.with("X-Forwarded-For", "192.0.2.1")
                        .get("/where/a%20b?c=d")
                        .json()
                        .asText())
                .isEqualTo("GET /where/a%20b 127.0.0.1");
    }

    @Test
    void theTextIsTheExactBytes() {
        String text = "\uFEFF{ \"é\" :\r\n1 } ";
        for (String type : List.of("text/plain; charset=iso-8859-1", "multipart/form-data; boundary=x")) {
            assertThat(SERVICE.with("Content-Type", type)
                            .post("/text", text)
                            .json()
                            .asText())
                    .isEqualTo(text);
        }
        assertThat(SERVICE.post("/text", null).text()).isEqualTo("\"\"");
        assertThat(SERVICE.post("/both", "{ \"n\":1 }").json().asText()).isEqualTo("1{ \"n\":1 }");
        SERVICE.post("/both", "forged").expectProblem(403, "forbidden");
    }

    @Test
    void theTextOfAPackedBodyIsUnpacked() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write("a=é".getBytes(UTF_8));
        }
        assertThat(SERVICE.with("Content-Encoding", "gzip")
                        .post("/text", packed.toByteArray())
                        .json()
                        .asText())
                .isEqualTo("a=é");
    }

    @Test
    void textIsNeverRepairedOrCutShort() throws IOException {
        SERVICE.post("/text", new byte[] {'a', (byte) 0xE9}).expectProblem(400, "bad_request");
        SERVICE.post("/text", new byte[] {'a', 0}).expectProblem(400, "bad_request");
        SERVICE.post("/text", "x".repeat(65)).expectProblem(413, "too_large");
        try (Wire wire = new Wire(SERVICE)) {
            wire.head("POST /again", "Transfer-Encoding: chunked")
                    .send("41\r\n" + "x".repeat(65) + "\r\n1\r\ny\r\n0\r\n\r\n")
                    .receive()
                    .expectProblem(413, "too_large");
        }
    }
}
