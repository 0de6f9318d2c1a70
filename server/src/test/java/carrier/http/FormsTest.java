package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class FormsTest {
    @AutoClose
    private static final TestService API = TestService.start("""
            service Forms { server { max_body_bytes: 1000 } }
            auth jwt Auth { issuer: "a" audience: "b" secret: "a secret that is only for these tests" }
            type Signup { name: String @length(max: 9)  age: Int?  tags: String[]  agreed: Bool  plan: String = "free" }
            type Sent { title: String?  main: File? @size(max: 100000)  more: File[] @size(min: 1) }
            middleware seen -> String { handler { return request.body_text } }
            route POST "/signup" public -> Signup { input form: Signup  handler { return input } }
            route POST "/files" public -> Sent { max_body_bytes: 300000  input form: Sent  handler { return input } }
            route POST "/texts" public -> String[] {
              max_body_bytes: 300000
              input form: { more: File[] }
              handler { return array.map(input.more, one => file.text(one)) }
            }
            route POST "/private" protect Auth { max_body_bytes: 300000  input form: Sent  handler { } }
            route POST "/once" public idempotent -> UUID { input form: Sent  handler { return uuid.new() } }
            route POST "/signed" public use seen -> String { input form: { name: String }  handler { return input.name + seen } }
            route POST "/late" public -> String { input form: { name: String }  handler { return request.body_text } }
            route POST "/json" public -> Int { max_body_bytes: 2000  input: String  handler { return string.length(input) } }
            """);

    private static final TestClient BROWSER = API.with("Content-Type", "application/x-www-form-urlencoded");

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            name=Zo%C3%AB+B&age=&tags=a&tags%5B%5D=b&agreed=on&other=%zz => {"name":"Zoë B","age":null,"tags":["a","b"],"agreed":true,"plan":"free"}
            name=Zoë&age=7&plan=&&tags                                   => {"name":"Zoë","age":7,"tags":[],"agreed":false,"plan":"free"}
            name=a=b&agreed=false&agreed=on&plan=pro                     => {"name":"a=b","age":null,"tags":[],"agreed":true,"plan":"pro"}
            """)
    void valuesAreReadAsBrowsersSendThem(String body, String read) {
        assertThat(BROWSER.post("/signup", body).expect(200)).isEqualTo(TestResponse.parse(read));
    }

    @Test
    void aMultipartFormHasTheSameValues() {
        Parts parts = new Parts()
                .text("name", "Zoë\r\nB")
                .text("age", "")
                .text("tags", "a")
                .text("tags", "b")
                .text("agreed", "on");

        assertThat(parts.post(API, "/signup").expect(200))
                .isEqualTo(BROWSER.post("/signup", "name=Zo%C3%AB%0D%0AB&tags=a&tags=b&agreed=true")
                        .expect(200));
    }

    @Test
    void aDeclaredCharsetIsUsed() {
        TestClient old = API.with("Content-Type", "application/x-www-form-urlencoded; charset=ISO-8859-1");

        assertThat(old.post("/signup", "name=Zo%EB").expect(200).get("name").asText())
                .isEqualTo("Zoë");
        assertThat(BROWSER.post("/signup", "name=Zo%EB").badFields()).containsExactly("name");
    }

    @Test
    void everyBadFieldIsNamed() {
        TestResponse refused = BROWSER.post("/signup", "name=much+too+long&age=x&tags=%00&agreed=maybe&plan=a&plan=b");

        refused.expectProblem(422, "validation_failed");
        assertThat(refused.badFields()).containsExactly("name", "age", "tags", "agreed", "plan");
        assertThat(API.post("/signup", null).badFields()).containsExactly("name");
        assertThat(BROWSER.post("/files", "main=photo.png").text()).contains("must be a file");
        assertThat(new Parts().text("main", "text").post(API, "/files").text()).contains("must be a file");
        assertThat(new Parts()
                        .file("main", "a", "x".repeat(100_001))
                        .file("more", "empty", "")
                        .post(API, "/files")
                        .badFields())
                .containsExactly("main", "more");
    }

    @Test
    void aBodyThatIsNoFormIsRefused() {
        API.with("Content-Type", "application/json").post("/signup", "{}").expectProblem(415, "unsupported_media_type");
        API.with("Content-Type", "multipart/form-data").post("/signup", "x").expectProblem(400, "bad_request");
        TestClient multipart = API.with("Content-Type", Parts.TYPE);
        multipart.post("/signup", "name=a").expectProblem(400, "bad_request");
        byte[] whole = new Parts().file("main", "a", "text").bytes();
        multipart.post("/files", Arrays.copyOf(whole, whole.length - 12)).expectProblem(400, "bad_request");
        new Parts().part("X-Other: a", new byte[1]).post(API, "/files").expectProblem(400, "bad_request");
        new Parts().file("main", "a".repeat(9000), "text").post(API, "/files").expectProblem(400, "bad_request");
        multipart.post("/files", new Parts().bytes()).expect(200);
    }

    @Test
    void filesKeepTheirBytesAndTheirOrder() {
        String large = "line\r\n--edg\r\n".repeat(10_000);
        Parts parts = new Parts()
                .file("more", "a", large)
                .file("unknown", "b", "dropped")
                .file("more[]", "c", "\r\n")
                .file("more", "d", "");

        assertThat(parts.post(API, "/texts").expect(200)).map(JsonNode::asText).containsExactly(large, "\r\n", "");
    }

    @Test
    void aFileInputThatWasLeftEmptyIsAbsent() {
        JsonNode read = new Parts()
                .file("main", "", "")
                .file("more", "", "")
                .post(API, "/files")
                .expect(200);

        assertThat(read).isEqualTo(TestResponse.parse("{\"title\":null,\"main\":null,\"more\":[]}"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            ../../Übersicht.html      => Text/HTML; Charset=UTF-8; x=y => Übersicht.html => text/html; charset=utf-8
            C:\\Users\\ada\\notes.txt => nonsense                      => notes.txt      => application/octet-stream
            a %22b%22; c.txt          => text/plain, text/html         => a "b"; c.txt   => application/octet-stream
            folder/..                 => image/svg+xml                 => file           => image/svg+xml
            a\u202Egpj.exe            => image/png                     => agpj.exe       => image/png
            """)
    void aNameAndATypeAreCleaned(String sentName, String sentType, String name, String type) {
        JsonNode file = new Parts()
                .file("main", sentName, sentType, new byte[3])
                .post(API, "/files")
                .expect(200)
                .get("main");

        assertThat(file.get("name").asText()).isEqualTo(name);
        assertThat(file.get("content_type").asText()).isEqualTo(type);
        assertThat(file.get("size").asInt()).isEqualTo(3);
    }

    @Test
    void aRouteHasItsOwnLimitWhichFilesDoNotLendToText() {
        API.post("/json", '"' + "x".repeat(1998) + '"').expect(200);
        API.post("/json", '"' + "x".repeat(1999) + '"').expectProblem(413, "too_large");
        new Parts().file("more", "a", "x".repeat(300_000)).post(API, "/files").expectProblem(413, "too_large");
        new Parts().text("title", "x".repeat(1001)).post(API, "/files").expectProblem(413, "too_large");
        BROWSER.post("/files", "title=" + "x".repeat(1001)).expectProblem(413, "too_large");
        Parts many = new Parts();
        IntStream.range(0, 1000).forEach(i -> many.text("other", "a"));
        many.post(API, "/files").expect(200);
        many.text("other", "a").post(API, "/files").expectProblem(413, "too_large");
    }

    @Test
    void aCallerIsRefusedBeforeTheBodyIsAskedFor() throws IOException {
        String[] headers = {"Content-Type: " + Parts.TYPE, "Content-Length: 200000", "Expect: 100-continue"};

        Wire.call(API, "POST /private", headers).expectProblem(401, "unauthorized");
    }

    @Test
    void anUploadHasNoNameOnDiskAndIsGoneWhenItIsCutOff() throws Exception {
        Assumptions.assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "Only Linux lists a process's open files");
        byte[] body = new Parts().file("more", "a", "x".repeat(200_000)).bytes();
        try (Wire wire = new Wire(API)) {
            wire.head("POST /files", "Content-Type: " + Parts.TYPE, "Content-Length: " + body.length)
                    .send(Arrays.copyOf(body, 100_000));
            while (openUploads().isEmpty() || !openUploads().stream().allMatch(path -> path.endsWith("(deleted)"))) {
                Thread.sleep(10);
            }
            assertThat(wire.stopSending().receive().text()).contains("cut off");
        }
        while (!openUploads().isEmpty()) {
            Thread.sleep(10);
        }
    }

    private static List<String> openUploads() throws IOException {
        List<String> paths = new ArrayList<>();
        for (java.io.File descriptor : new java.io.File("/proc/self/fd").listFiles()) {
            try {
                paths.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            } catch (NoSuchFileException closed) {
                paths.add("");
            }
        }
        return paths.stream().filter(path -> path.contains("carrier-upload-")).toList();
    }

    @Test
    void anUploadThatKeepsComingOutlastsTheTimeout() throws Exception {
        byte[] body = new Parts().file("sent", "a", "x".repeat(500_000)).bytes();
        try (TestService hasty = TestService.start("""
                        service Hasty { server { timeout_ms: 1000 } }
                        route POST "/" public -> Int {
                          input form: { sent: File }
                          handler { var total = 0  for i in array.range(0, input.sent.size) { total = total + 1 }  return total }
                        }
                        """);
                Wire wire = new Wire(hasty)) {
            wire.head("POST /", "Content-Type: " + Parts.TYPE, "Content-Length: " + body.length)
                    .send(Arrays.copyOf(body, 400_000));
            Thread.sleep(1500);

            assertThat(wire.send(Arrays.copyOfRange(body, 400_000, body.length))
                            .receive()
                            .text())
                    .isEqualTo("500000");
        }
    }

    @Test
    void aKeyKnowsAFormByItsValuesAndItsFiles() {
        TestClient keyed = API.with("Idempotency-Key", "one");
        byte[] body =
                new Parts().text("title", "a").file("main", "a.txt", "first").bytes();
        String first = keyed.with("Content-Type", Parts.TYPE)
                .post("/once", body)
                .expect(200)
                .asText();

        TestResponse again = keyed.with("Content-Type", "multipart/form-data; boundary=\"other\"")
                .post("/once", new String(body, StandardCharsets.UTF_8).replace("edge", "other"));

        assertThat(again.expect(200).asText()).isEqualTo(first);
        new Parts()
                .text("title", "a")
                .file("main", "a.txt", "other")
                .post(keyed, "/once")
                .expectProblem(422, "idempotency_key_reused");
    }

    @Test
    void middlewareReadsTheBodyBeforeTheForm() {
        assertThat(BROWSER.post("/signed", "name=a").expect(200).asText()).isEqualTo("aname=a");
        assertThat(new Parts()
                        .text("name", "a")
                        .post(API, "/signed")
                        .expect(200)
                        .asText())
                .startsWith("a--edge");
        assertThat(BROWSER.post("/late", "name=a").expect(200).asText()).isEqualTo("name=a");
        new Parts().text("name", "a").post(API, "/late").expectProblem(415, "unsupported_media_type");
    }

    @Test
    void theDocumentDescribesAForm() {
        JsonNode paths = API.get("/openapi.json").expect(200).get("paths");
        JsonNode files = paths.at("/~1files/post/requestBody/content");

        assertThat(files.fieldNames()).toIterable().containsExactly("multipart/form-data");
        assertThat(files.at("/multipart~1form-data/schema/properties/more/items/format")
                        .asText())
                .isEqualTo("binary");
        assertThat(paths.at("/~1signup/post/requestBody/content/application~1x-www-form-urlencoded/schema/required"))
                .map(JsonNode::asText)
                .containsExactly("name");
    }
}
