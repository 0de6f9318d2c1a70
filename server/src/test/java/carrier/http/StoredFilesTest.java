package carrier.http;

import static org.assertj.core.api.Assertions.assertThat;

import carrier.database.Works;
import carrier.postgres.TestDatabase;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StoredFilesTest {
    private static final String PROGRAM = """
            service Files {}
            auth jwt Auth { issuer: "a" audience: "a" secret: "0123456789abcdef0123456789abcdef" }
            model Doc { id: Int  title: String = ""  content: File? }
            model Note { id: Int  doc_id: Int @belongs_to(Doc)  scan: File }
            type DocView { ...Doc  notes: Note[] @via(Note.doc_id) }
            type NoteView { ...Note  doc: Doc @via(Note.doc_id) }

            crud Doc at "/docs" { get: public  create: protect Auth  update: protect Auth  delete: protect Auth }

            route POST "/uploads" public -> Doc {
              max_body_bytes: 20000000
              input form: { content: File }
              handler {
                return Doc.create(input)
              }
            }
            route POST "/second-try" public -> String {
              input form: { content: File }
              handler {
                try { transaction(isolation: serializable) { Doc.create(input)  Doc.get(0) } } catch error { logs.info(error.code) }
                transaction { return file.text(Doc.create(input).content ?? input.content) }
              }
            }
            route GET "/docs/{id}/content" public -> File {
              params { id: Int }
              handler { return Doc.get(params.id).content ?? fail("not_found", "It has no file") }
            }
            route POST "/mailed" public {
              input form: { content: File }
              handler {
                transaction {
                  let stored = Doc.create(input).content ?? fail("not_found", "It has no file")
                  mail.send(to: "a@example.com", subject: "Kept", text: "Here", attachments: [stored])
                }
              }
            }
            route GET "/nested" public -> String[] {
              handler {
                let note = Note.create({ doc_id: 1, scan: file.of("scan") })
                let up = Note.get(note.id, as: "NoteView").doc.content ?? fail("not_found", "It has no file")
                return [file.text(up), file.text(Doc.get(1, as: "DocView").notes[0].scan)]
              }
            }
            route GET "/by-sql" public -> String {
              handler {
                sql.exec("update docs set content = $1", file.of("raw", name: "r", content_type: "text/plain"))
                return file.text(sql.one_as("Doc", "select * from docs").content ?? fail("not_found", "It has no file"))
              }
            }
            """;
    private static final int POOL_SIZE = 2;

    private final TestService service =
            TestService.startOn(TestDatabase.createForPlainOwner(), POOL_SIZE, PROGRAM, Clock.systemUTC());
    private final TestClient user = service.as(service.token());

    @AfterEach
    void close() {
        service.close();
    }

    @Test
    void aCrudLeavesTheFileAsItIsAndDeletesItWithItsRow() throws IOException {
        JsonNode row = upload("/uploads", "abc").expect(200);
        assertThat(user.put("/docs/1", row.toString()).expect(200)).isEqualTo(row);
        assertThat(user.put("/docs/1", "{}").expect(200)).isEqualTo(row);
        assertThat(user.patch("/docs/1", "{\"content\":null}").expect(200)).isEqualTo(row);
        assertThat(user.post("/docs", row.toString()).expect(201).get("content").isNull())
                .isTrue();
        assertThat(service.get("/docs/1/content").text()).isEqualTo("abc");
        assertThat(column("select a::text from carrier.audit_log a"))
                .isNotEmpty()
                .noneMatch(entry -> entry.contains("sha256"));

        user.delete("/docs/1");
        assertThat(column("select id from carrier.files")).isEmpty();
    }

    @Test
    void anUploadIsReadAgainAfterARollback() throws IOException {
        assertThat(upload("/second-try", "abc").expect(200).asText()).isEqualTo("abc");
        assertThat(column("select id from carrier.files")).hasSize(1);
    }

    @Test
    void aMailTakesAFileThatIsNotCommittedYet() throws IOException {
        assertThat(upload("/mailed", "abc").status()).isEqualTo(204);
    }

    @Test
    void nestedRowsHaveTheirFiles() throws IOException {
        upload("/uploads", "abc").expect(200);
        assertThat(service.get("/nested").expect(200)).map(JsonNode::asText).containsExactly("abc", "scan");
    }

    @Test
    void rawSqlTakesAndGivesFiles() throws IOException {
        upload("/uploads", "abc").expect(200);
        assertThat(service.get("/by-sql").expect(200).asText()).isEqualTo("raw");
        assertThat(column("select id from carrier.files")).hasSize(1);
    }

    @Test
    void downloadsThatWaitHoldNoConnectionAndAreCutWhenTheirFileGoes() throws IOException {
        // More than the sockets' buffers take.
        int size = 16_000_000;
        upload("/uploads", "x".repeat(size)).expect(200);
        List<InputStream> downloads = new ArrayList<>();
        while (downloads.size() < 2 * POOL_SIZE) {
            downloads.add(open("/docs/1/content"));
        }

        service.get("/docs/1").expect(200);
        try (InputStream download = downloads.remove(0)) {
            assertThat(download.transferTo(OutputStream.nullOutputStream())).isEqualTo(size);
        }
        user.delete("/docs/1");
        for (InputStream download : downloads) {
            try (download) {
                assertThat(download.transferTo(OutputStream.nullOutputStream())).isLessThan(size);
            }
        }
    }

    private InputStream open(String path) throws IOException {
        URLConnection call =
                URI.create("http://127.0.0.1:" + service.port() + path).toURL().openConnection();
        call.setReadTimeout(60_000);
        return call.getInputStream();
    }

    private TestResponse upload(String path, String text) throws IOException {
        String body = "--b\r\nContent-Disposition: form-data; name=\"content\"; filename=\"a.txt\"\r\n"
                + "Content-Type: text/plain\r\n\r\n" + text + "\r\n--b--\r\n";
        try (Wire wire = new Wire(service)) {
            return wire.head(
                            "POST " + path,
                            "Content-Type: multipart/form-data; boundary=b",
                            "Content-Length: " + body.length())
                    .send(body)
                    .receive();
        }
    }

    private List<String> column(String query) {
        return Works.column(service.database(), query);
    }
}
