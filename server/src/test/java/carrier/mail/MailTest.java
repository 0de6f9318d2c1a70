package carrier.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.auth.MovingClock;
import carrier.database.Services;
import carrier.database.Work;
import carrier.database.Works;
import carrier.diagnostic.Refusal;
import carrier.http.Loopback;
import carrier.http.TestResponse;
import carrier.http.TestService;
import carrier.jobs.JobRecords;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mail from a served program to a real server on loopback. */
@Timeout(120)
class MailTest {
    private static final String PROGRAM = """
            service Club {}
            auth jwt Auth { issuer: "club" audience: "club" secret: "a secret that is only for these tests" }
            route POST "/files" public {
              input: { name: String  text: String  copies: Int = 1 }
              handler {
                let text = string.join(array.map(array.range(0, input.copies), i => input.text), "")
                mail.send("ada@example.com", "Files", "See these", html: "<p>See these</p>",
                  attachments: [file.of(text, name: input.name, content_type: "text/csv"), file.of("", name: "empty.txt")])
              }
            }
            route POST "/mail" public {
              input: { to: String = "ada@example.com"  subject: String = "Private subject"  text: String = "Private text"  name: String?  undo: Bool = false }
              handler {
                transaction {
                  mail.send(to: input.to, subject: input.subject, text: input.text,
                    html: if input.name == null { null } else { "<p>${string.escape_html(input.name)}</p>" })
                  require(!input.undo, "Undone")
                }
              }
            }
            """;

    private static final MovingClock CLOCK = new MovingClock();
    private static GreenMail inbox;
    private static TestService service;

    @BeforeAll
    static void start() {
        inbox = greenMail(0);
        inbox.setUser("club@example.com", "club", "p@ss word");
        service = serve("club:p%40ss%20word@127.0.0.1:" + inbox.getSmtp().getPort());
    }

    @AfterAll
    static void stop() {
        service.close();
        inbox.stop();
    }

    @BeforeEach
    void empty() throws Exception {
        inbox.purgeEmailFromAllMailboxes();
    }

    @Test
    void everyScriptAndShapeOfTextArrives() throws Exception {
        String text = "Grüße 😀\n.\n..two\r\n" + "long ".repeat(600) + "\nFrom here \n=41\tend\n";
        MimeMessage received =
                deliver(Map.of("to", "\"Røe, Åda\" <ada@bücher.example>", "text", text, "name", "<b a=\"1\">&'é"));

        InternetAddress to = (InternetAddress) received.getAllRecipients()[0];
        assertThat(to.getPersonal()).isEqualTo("Røe, Åda");
        assertThat(to.getAddress()).isEqualTo("ada@xn--bcher-kva.example");
        assertThat(((InternetAddress) received.getFrom()[0]).getPersonal()).isEqualTo("The Club");
        assertThat(received.getSentDate()).isEqualTo(CLOCK.instant());
        Multipart parts = (Multipart) received.getContent();
        assertThat(parts.getBodyPart(0).getContent()).isEqualTo(text.replaceAll("\r?\n", "\r\n"));
        assertThat(parts.getBodyPart(1).getContentType()).startsWithIgnoringCase("text/html");
        assertThat(parts.getBodyPart(1).getContent()).isEqualTo("<p>&lt;b a=&quot;1&quot;&gt;&amp;&#39;é</p>");
    }

    @Test
    void attachmentsArriveByteForByteUnderTheirNames() throws Exception {
        String name = "Übersicht \"für\" 東京; ".repeat(4) + ".csv";
        service.post("/files", Map.of("name", name, "text", "é\n.\r\n")).expect(204);
        assertThat(inbox.waitForIncomingEmail(60_000, 1)).isTrue();

        Multipart parts = (Multipart) inbox.getReceivedMessages()[0].getContent();
        assertThat(parts.getBodyPart(0).getContentType()).startsWithIgnoringCase("multipart/alternative");
        assertThat(parts.getBodyPart(1).getFileName()).isEqualTo(name);
        assertThat(parts.getBodyPart(1).getContentType()).isEqualToIgnoringCase("text/csv");
        assertThat(parts.getBodyPart(1).getInputStream()).hasBinaryContent("é\n.\r\n".getBytes(StandardCharsets.UTF_8));
        assertThat(parts.getBodyPart(2).getFileName()).isEqualTo("empty.txt");
        assertThat(service.post("/files", Map.of("name", "a", "text", "x".repeat(1024), "copies", 10_241))
                        .badFields())
                .containsExactly("attachments");
    }

    static List<String> subjects() {
        return List.of(
                "",
                "Plain words ".repeat(20).strip(),
                "x".repeat(1000),
                "😀é".repeat(100),
                " two  spaces ",
                "=?UTF-8?B?QQ==?=");
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void aSubjectArrivesAsWrittenInShortLines(String subject) throws Exception {
        MimeMessage received = deliver(Map.of("subject", subject));
        assertThat(received.getSubject()).isEqualTo(subject);
        assertThat(GreenMailUtil.getWholeMessage(received).lines()).allMatch(line -> line.matches("[ -~\t]{0,78}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ada",
                "ada@",
                "@example.com",
                "a b@example.com",
                "a..b@example.com",
                "a@example..com",
                "a@b@example.com",
                "a@straße.de",
                "a@example.com, b@example.com",
                "a@example.com b@example.com",
                "a@example.com <b@example.com>",
                "A <a@example.com>, B <b@example.com>",
                "all: a@example.com;",
                "a@example.com\n",
                "a@example.com\r\nBcc: b@example.com",
                "A\u0085 <a@example.com>"
            })
    void anythingButOneAddressIsRefused(String to) {
        TestResponse response = service.post("/mail", Map.of("to", to));
        response.expectProblem(422, "validation_failed");
        assertThat(response.badFields()).containsExactly("to");
    }

    @Test
    void aSubjectWithAControlCharacterOrOfTooManyIsRefused() {
        assertThat(List.of("Hi\r\nBcc: b@example.com", "Hi\n", "a\tb", "a\u2028b", "x".repeat(1001)))
                .allSatisfy(subject -> assertThat(service.post("/mail", Map.of("to", "", "subject", subject))
                                .badFields())
                        .containsExactly("to", "subject"));
    }

    @Test
    void aRollbackSendsNothing() throws Exception {
        service.post("/mail", Map.of("undo", true)).expect(422);
        assertThat(deliver(Map.of("subject", "Kept")).getSubject()).isEqualTo("Kept");
    }

    @Test
    void mailOutlastsAServerThatIsDownAndTheCodeThatSentIt() throws Exception {
        int port = Loopback.freePort();
        try (TestService own = serve("127.0.0.1:" + port)) {
            own.as(own.tokenOf("ada@example.com", "acme"))
                    .post("/mail", Map.of())
                    .expect(204);
            for (int attempt = 1; attempt < 20; attempt++) {
                awaitJob(own, "state = 'waiting' and attempts = " + attempt);
                if (attempt < 19) {
                    passAnHour(own);
                }
            }
            assertThat(Works.column(own.database(), "select last_error from carrier.jobs"))
                    .containsExactly("The mail server cannot be reached");
            assertPrivate(own);

            own.swap("service Club {}\nmodel Note { id: UUID }");
            GreenMail late = greenMail(port);
            try {
                passAnHour(own);
                awaitJob(own, "state = 'done'");
                assertThat(late.getReceivedMessages()).hasSize(1);
                assertThat(Works.column(own.database(), "select subject from carrier.mail"))
                        .isEmpty();
            } finally {
                late.stop();
            }
        }
    }

    @Test
    void aPermanentRefusalIsKeptAndItsRetryIsTheSameMessage() throws Exception {
        try (ScriptedSmtp server = new ScriptedSmtp();
                TestService own = serve("127.0.0.1:" + server.port())) {
            server.replies.put(".", "554 5.7.1 `Private subject` to ada@example.com is spam");
            own.post("/mail", Map.of()).expect(204);
            awaitJob(own, "state = 'failed' and attempts = 1 and name = 'carrier.mail'");
            assertPrivate(own);

            server.replies.clear();
            CLOCK.advance(3600);
            try (Work work = Work.ofSystem(
                    own.database(), Services.EMPTY.with(Clock.class, CLOCK), "retry", Duration.ofSeconds(30))) {
                assertThat(JobRecords.retry(
                                work, JobRecords.list(work, null, 1).get(0).id()))
                        .isTrue();
            }
            passAnHour(own);
            awaitJob(own, "state = 'done'");
            assertThat(server.messages).hasSize(2).containsOnly(server.messages.get(0));
            assertThat(server.messages.get(0)).contains("Date: ", "@club.example>\n");
        }
    }

    @Test
    void aProgramsSqlCannotReadTheOutbox() {
        assertThatThrownBy(() -> service.swap(PROGRAM + """
                action peek() -> String[] { system { return sql.list_as("String", "select text from carrier.mail") } }
                """))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("permission denied");
    }

    @Test
    void withNoServerDevelopmentWritesTheMessage() {
        try (TestService own = TestService.start(PROGRAM)) {
            own.post("/mail", Map.of()).expect(204);
            awaitJob(own, "state = 'done'");
            assertThat(own.mail())
                    .singleElement()
                    .satisfies(file -> assertThat(file)
                            .asString(StandardCharsets.UTF_8)
                            .contains("From: carrier@localhost\r\n", "Subject: Private subject\r\n")
                            .endsWith("\r\n\r\nPrivate text"));
        }
    }

    @Test
    void onlyAProgramThatSendsMailNeedsItsSettings() {
        Map<String, String> production = Map.of("CARRIER_ENV", "production");
        assertThatThrownBy(() -> TestService.start(PROGRAM, production)).hasMessageContaining("set SMTP_URL");
        try (TestService quiet = TestService.start("service Quiet {}", Map.of("SMTP_URL", "nonsense"))) {
            assertThat(quiet.deployment().jobs()).isEmpty();
        }
    }

    private static MimeMessage deliver(Map<String, String> input) {
        service.post("/mail", input).expect(204);
        Works.await(service.database(), "select where not exists (select from carrier.mail)");
        assertThat(inbox.getReceivedMessages()).hasSize(1);
        return inbox.getReceivedMessages()[0];
    }

    private static void assertPrivate(TestService own) {
        assertThat(Works.column(own.database(), "select job::text from carrier.jobs job") + " " + own.log())
                .doesNotContain("Private", "ada@");
    }

    private static void awaitJob(TestService own, String condition) {
        Works.await(own.database(), "select from carrier.jobs where " + condition);
    }

    private static void passAnHour(TestService own) {
        CLOCK.advance(3600);
        own.deployment().facilities().workers().announce();
    }

    private static TestService serve(String server) {
        return TestService.start(
                TestService.check(PROGRAM),
                Map.of("SMTP_URL", "smtp://" + server, "MAIL_FROM", "The Club <hello@club.example>"),
                CLOCK);
    }

    private static GreenMail greenMail(int port) {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(30_000);
        GreenMail server = new GreenMail(setup);
        server.start();
        return server;
    }
}
