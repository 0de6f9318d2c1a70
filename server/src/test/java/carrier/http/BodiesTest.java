package carrier.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodiesTest {
    private static final String ROUTES = """
            route POST "/say" public -> String { input: String handler { return input } }
            route POST "/maybe" public -> String { input: String? handler { return input ?? "nothing" } }
            route POST "/ignore" public -> Int { handler { return 1 } }
            """;
    private static final String LARGEST = "\"" + "x".repeat(98) + "\"";

    @AutoClose
    private static final TestService API =
            TestService.start("service Echo { server { max_body_bytes: 100 } }" + ROUTES);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            application/json                         => UTF-8
            Application/JSON; Charset="UTF-8"        => UTF-8
            application/json;charset=utf8            => UTF-8
            application/merge-patch+json             => UTF-8
            application/x-www-form-urlencoded        => UTF-8
            text/plain;charset=UTF-8                 => UTF-8
            application/octet-stream                 => UTF-8
            text/plain; charset=ISO-8859-1           => ISO-8859-1
            application/json; charset=windows-1252   => windows-1252
            application/json; charset=utf-16         => UTF-16
            """)
    void aBodyIsJsonWhateverItsType(String type, String charset) {
        byte[] body = "\"5 % café\"".getBytes(Charset.forName(charset));
        assertThat(API.with("Content-Type", type).post("/say", body).expect(200).asText())
                .isEqualTo("5 % café");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            Content-Type     => multipart/form-data; boundary=x    => multipart
            Content-Type     => application/json; charset=klingon  => charset
            Content-Type     => application/json; charset=us-ascii => charset
            Content-Type     => application/json                   => UTF-8
            Content-Encoding => br                                 => use gzip or none
            Content-Encoding => gzip                               => not the gzip
            """)
    void aBodyThatCannotBeReadIsToldWhy(String header, String value, String detail) {
        TestResponse response = API.with(header, value).post("/say", "\"café\"".getBytes(ISO_8859_1));
        assertThat(response.expectProblem(400, "bad_request").get("detail").asText())
                .contains(detail);
    }

    @Test
    void onlyAnOptionalInputMayBeEmpty() {
        assertThat(API.post("/maybe", null).expect(200).asText()).isEqualTo("nothing");
        API.post("/say", null).expectProblem(400, "bad_request");
        API.post("/say", "7").expectProblem(422, "validation_failed");
        API.post("/ignore", "not JSON").expect(200);
    }

    @Test
    void theLimitIsExactWithALengthInChunksAndUnpacked() throws IOException {
        API.post("/say", LARGEST).expect(200);
        API.post("/say", LARGEST + " ").expectProblem(413, "too_large");
        chunked(LARGEST).expect(200);
        chunked(LARGEST + " ").expectProblem(413, "too_large");
        TestClient zipping = API.with("Content-Encoding", "gzip");
        zipping.post("/say", gzip(LARGEST)).expect(200);
        zipping.post("/say", gzip(LARGEST + " ")).expectProblem(413, "too_large");
    }

    @Test
    void aCallerWhoSendsAllBeforeReadingStillGetsTheRefusal() throws IOException {
        byte[] body = new byte[20 << 20];
        try (Wire wire = new Wire(API)) {
            wire.head("POST /say", "Content-Length: " + body.length).send(body);
            wire.receive().expectProblem(413, "too_large");
        }
    }

    @Test
    void aCallerWhoAsksFirstIsToldWhetherToSend() throws IOException {
        try (Wire wire = new Wire(API)) {
            wire.head("POST /say", "Content-Length: 4", "Expect: 100-continue");
            assertThat(wire.receive().status()).isEqualTo(100);
            assertThat(wire.send("\"hi\"").receive().expect(200).asText()).isEqualTo("hi");
            wire.head("POST /say", "Content-Length: 101", "Expect: 100-continue");
            wire.receive().expectProblem(413, "too_large");
        }
    }

    @Test
    void aBodyThatWasNotReadIsNeverTakenForARequest() throws IOException {
        String request = "GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n";
        try (Wire wire = new Wire(API)) {
            wire.send("POST /ignore HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + request.length() + "\r\n\r\n"
                    + request);
            assertThat(wire.receive().text()).isEqualTo("1");
            wire.head("GET /nowhere").receive().expectProblem(404, "not_found");
        }
    }

    @Test
    void aBodyThatIsCutOffIsRefused() throws IOException {
        try (Wire wire = new Wire(API)) {
            wire.head("POST /say", "Content-Length: 50").send("\"whole\"").stopSending();
            assertThat(wire.receive().expectProblem(400, "bad_request").toString())
                    .contains("cut off");
        }
        try (Wire wire = new Wire(API)) {
            wire.head("POST /say", "Transfer-Encoding: chunked").send("2\r\n\"\"\r\nzz\r\n");
            wire.receive().expectProblem(400, "bad_request");
        }
    }

    @Test
    void aBodyThatStallsEndsWithTheRequestsTime() throws IOException {
        try (TestService hasty = TestService.start("service Echo { server { timeout_ms: 200 } }" + ROUTES);
                Wire wire = new Wire(hasty)) {
            wire.head("POST /say", "Content-Length: 50").send("\"and then");
            wire.receive().expectProblem(408, "timeout");
        }
    }

    private static TestResponse chunked(String body) throws IOException {
        try (Wire wire = new Wire(API)) {
            return wire.head("POST /say", "Transfer-Encoding: chunked")
                    .send(Integer.toHexString(body.length()) + "\r\n" + body + "\r\n0\r\n\r\n")
                    .receive();
        }
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}
