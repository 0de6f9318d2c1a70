package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class DownloadsTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Downloads {}
            model Doc { id: UUID  content: File }
            route GET "/digits" public -> File {
              query { name: String = "digits.txt"  text: String? }
              handler { return file.of(query.text ?? "0123456789", name: query.name) }
            }
            route GET "/empty" public -> File { handler { return file.of("") } }
            route GET "/inline" public -> File {
              query { type: String }
              handler {
                response.header("Content-Disposition", "inline")
                response.header("Cache-Control", "max-age=60")
                return file.of("<script></script>", content_type: query.type)
              }
            }
            route POST "/echo" public -> File { input form: { sent: File }  handler { return input.sent } }
            route POST "/once" public idempotent -> File { handler { return file.of("${uuid.new()}", name: "id.txt") } }
            route POST "/docs" public -> UUID {
              max_body_bytes: 50000000
              input form: { content: File }
              handler { return Doc.create(input).id }
            }
            route GET "/docs/{id}" public -> File { params { id: UUID }  handler { return Doc.get(params.id).content } }
            route DELETE "/docs/{id}" public { params { id: UUID }  handler { Doc.delete(params.id) } }
            route GET "/taken/{id}" public -> File {
              params { id: UUID }
              handler { let doc = Doc.get(params.id)  Doc.delete(params.id)  return doc.content }
            }
            """);

    @Test
    void aFileIsAPrivateAttachment() {
        TestResponse sent = API.get("/digits");

        assertThat(sent.text()).isEqualTo("0123456789");
        assertThat(sent.header("Content-Type")).isEqualTo("text/plain");
        assertThat(sent.header("Content-Disposition")).isEqualTo("attachment; filename=\"digits.txt\"");
        assertThat(sent.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(sent.header("Cache-Control")).isEqualTo("private, no-cache");
        assertThat(API.with("Range", "bytes=0-").get("/empty").header("Content-Length"))
                .isEqualTo("0");
    }

    @Test
    void noNameBreaksTheHeader() {
        assertThat(API.get("/digits?name=a/%C3%9C%22%0D%0A;+x*.txt").header("Content-Disposition"))
                .isEqualTo("attachment; filename=\"___ x*.txt\"; filename*=UTF-8''%C3%9C%22%3B%20x%2A.txt");
    }

    @Test
    void whatIsShownInlineRunsNoScript() {
        TestResponse page = API.get("/inline?type=text/html");

        assertThat(page.headers().allValues("Content-Disposition")).containsExactly("inline");
        assertThat(page.headers().allValues("Cache-Control")).containsExactly("max-age=60");
        assertThat(page.header("Content-Security-Policy")).startsWith("sandbox;");
        assertThat(API.get("/inline?type=image/svg%2Bxml").header("Content-Security-Policy"))
                .startsWith("sandbox;");
        assertThat(API.get("/inline?type=application/pdf").headers().map())
                .doesNotContainKey("Content-Security-Policy");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            bytes=2-4                     => 206 => 234        => bytes 2-4/10
            bytes=7-                      => 206 => 789        => bytes 7-9/10
            bytes=-2                      => 206 => 89         => bytes 8-9/10
            bytes=-99                     => 206 => 0123456789 => bytes 0-9/10
            bytes=9-999999999999999999999 => 206 => 9          => bytes 9-9/10
            bytes=10-                     => 416 => 10 bytes   => bytes */10
            bytes=-0                      => 416 => 10 bytes   => bytes */10
            bytes=4-2                     => 200 => 0123456789 =>
            bytes=0-1,4-5                 => 200 => 0123456789 =>
            bytes=-                       => 200 => 0123456789 =>
            lines=1-2                     => 200 => 0123456789 =>
            """)
    void aRangeIsServed(String range, int status, String text, String served) {
        TestResponse part = API.with("Range", range).get("/digits");

        assertThat(part.status()).isEqualTo(status);
        assertThat(status == 416 ? part.json().get("detail").asText().replace("The file has ", "") : part.text())
                .isEqualTo(text);
        assertThat(part.headers().firstValue("Content-Range").orElse(null)).isEqualTo(served);
    }

    @Test
    void theTagFollowsTheBytes() {
        String tag = API.get("/digits").header("ETag");
        TestClient resuming = API.with("Range", "bytes=8-").with("If-Range", tag);

        assertThat(API.with("If-None-Match", "\"other\", W/" + tag)
                        .get("/digits")
                        .status())
                .isEqualTo(304);
        assertThat(API.with("If-None-Match", tag).get("/digits?text=changed").text())
                .isEqualTo("changed");
        assertThat(API.with("If-None-Match", tag).get("/digits").header("Content-Length"))
                .isEqualTo("10");
        assertThat(resuming.get("/digits").text()).isEqualTo("89");
        assertThat(resuming.get("/digits?text=abcdefghij").text()).isEqualTo("abcdefghij");
    }

    @Test
    void headHasTheLengthAndNoBytes() {
        TestResponse head = API.send("HEAD", "/digits", null);

        assertThat(head.status()).isEqualTo(200);
        assertThat(head.header("Content-Length")).isEqualTo("10");
        assertThat(head.text()).isEmpty();
    }

    @Test
    void anUploadLastsUntilItHasBeenSentBack() {
        String text = "0123456789".repeat(50_000);

        assertThat(new Parts().file("sent", "a", text).post(API, "/echo").text())
                .isEqualTo(text);
        new Parts().file("sent", "a", text.repeat(9)).post(API, "/echo").expectProblem(413, "too_large");
    }

    @Test
    void aKeyReplaysAFile() {
        TestResponse first = API.with("Idempotency-Key", "one").post("/once", null);
        TestResponse again = API.with("Idempotency-Key", "one").post("/once", null);

        assertThat(again.text()).hasSize(36).isEqualTo(first.text());
        assertThat(again.header("Content-Disposition")).contains("id.txt");
    }

    @Test
    void aFileThatGoesBeforeItsFirstByteIsAProblem() {
        TestResponse refused = API.get("/taken/" + store(10));

        refused.expectProblem(409, "conflict");
        assertThat(refused.headers().map()).doesNotContainKey("Content-Disposition");
    }

    @Test
    void aFileThatGoesMidwayBreaksTheConnection() throws Exception {
        String path = "/docs/" + store(30_000_000);
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + API.port() + path))
                .build();
        HttpClient client =
                HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        try (InputStream body =
                client.send(request, HttpResponse.BodyHandlers.ofInputStream()).body()) {
            API.delete(path).expect(204);

            org.junit.jupiter.api.Assertions.assertThrows(IOException.class, body::readAllBytes);
        }
        assertThat(API.log()).anyMatch(line -> line.contains("A download was broken off"));
    }

    private static String store(int size) {
        return new Parts()
                .file("content", "a", "image/png", new byte[size])
                .post(API, "/docs")
                .expect(200)
                .asText();
    }
}
