package carrier.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import carrier.diagnostic.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The settings, and one conversation with a server. */
@Timeout(60)
class SmtpTest {
    private static final Mail MAIL = mailTo("ada@example.com");

    /** Shows a certificate for 127.0.0.1, and trusts it. */
    private static SSLContext ours;

    private ScriptedSmtp server;
    private SSLContext usual;

    @BeforeAll
    static void makeCertificate(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("keys.p12");
        List<String> command = new ArrayList<>(
                List.of(System.getProperty("java.home") + "/bin/keytool", "-keystore", file.toString()));
        command.addAll(List.of(
                "-genkeypair -keyalg EC -storepass secret -dname CN=test -ext san=ip:127.0.0.1".split(" ", -1)));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), "secret".toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "secret".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        ours = SSLContext.getInstance("TLS");
        ours.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    }

    @BeforeEach
    void start() throws Exception {
        server = new ScriptedSmtp();
        usual = SSLContext.getDefault();
    }

    @AfterEach
    void stop() throws IOException {
        SSLContext.setDefault(usual);
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"smtp", "smtps"})
    void theLoginIsDecodedAndSentOnlyUnderTls(String scheme) {
        offerTls(scheme);
        SSLContext.setDefault(ours);
        send(scheme + "://me%40shop:p%3A+%C3%A4@127.0.0.1", MAIL);

        assertThat(server.commands)
                .filteredOn(command -> !command.startsWith("tls "))
                .isSubsetOf("EHLO shop.example", "STARTTLS", "(ended)");
        assertThat(server.commands).contains("tls MAIL FROM:<hello@shop.example>", "tls RCPT TO:<ada@example.com>");
        String login = server.commands.stream()
                .filter(command -> command.contains("AUTH"))
                .findFirst()
                .orElseThrow();
        assertThat(Base64.getDecoder().decode(login.substring("tls AUTH PLAIN ".length())))
                .asString(StandardCharsets.UTF_8)
                .endsWith("\0me@shop\0p:+ä");
    }

    @ParameterizedTest
    @CsvSource({"smtp, 127.0.0.1, false", "smtps, 127.0.0.1, false", "smtp, localhost, true", "smtps, localhost, true"})
    void aCertificateThatIsUnknownOrForAnotherHostGetsNothing(String scheme, String host, boolean trusted) {
        offerTls(scheme);
        SSLContext.setDefault(trusted ? ours : usual);

        assertThatThrownBy(() -> send(scheme + "://me:secret@" + host, MAIL))
                .hasMessage("The mail server's certificate is not trusted, or is for another host");
        assertThat(server.commands).noneMatch(command -> command.contains("AUTH") || command.contains("MAIL"));
    }

    @Test
    void aLoginNeedsStartTlsUnlessTheHostIsPlainlyThisMachine() {
        // This spelling reaches the test's server, and is not one of those that are known as loopback.
        assertThatThrownBy(() -> send("smtp://me:secret@[::ffff:127.0.0.1]", MAIL))
                .hasMessageContaining("does not offer STARTTLS");
        assertThat(server.commands).noneMatch(command -> command.contains("AUTH"));
        assertThat(SmtpUrl.parse("smtp://me:secret@127.0.0.1.example.com").requiresStartTls())
                .isTrue();

        send("smtp://me:secret@127.0.0.1", MAIL);
        assertThat(server.messages).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "RCPT, 550 5.1.1 <ada@example.com> is unknown, the recipient (550 5.1.1), true",
        "RCPT, 450 ada@example.com is greylisted, the recipient (450), false",
        "MAIL, 553 5.7.1 not yours, the sender of MAIL_FROM (553 5.7.1), true",
        "MAIL, 530 5.7.0 log in first, the sender of MAIL_FROM (530 5.7.0), false",
        "., 554 `Hello` is spam, the message (554), true",
        "., 451 4.3.0 later, the message (451 4.3.0), false",
        "greeting, 421 4.3.2 too busy, the connection (421 4.3.2), false",
        "greeting, 554 not for you, the connection (554), false",
        "AUTH, 535 5.7.8 me:secret is wrong, the login of SMTP_URL (535 5.7.8), false"
    })
    void aRefusalKeepsOnlyItsCodes(String command, String reply, String what, boolean forGood) {
        server.replies.put(command, reply);
        assertThatThrownBy(() -> send("smtp://me:secret@127.0.0.1", MAIL))
                .hasMessage("The mail server refused " + what)
                .matches(failure -> (failure.getCause() != null) == forGood);
    }

    @Test
    void aSilentServerIsLeftBeforeTheJobsTimeIsUp() {
        server.replies.put("RCPT", "");
        MailTransport transport = transport("smtp://127.0.0.1:" + server.port(), "a@shop.example", false);
        assertThatThrownBy(() -> transport.send(MAIL, Duration.ofMillis(600)))
                .hasMessage("The mail server did not answer in time");
    }

    @Test
    void anAddressInAnotherScriptGoesBySmtpUtf8() {
        send("smtp://127.0.0.1", mailTo("дарья@пример.рф"));
        assertThat(server.commands)
                .contains("MAIL FROM:<hello@shop.example> SMTPUTF8", "RCPT TO:<дарья@xn--e1afmkfd.xn--p1ai>");
        assertThat(server.messages.get(0)).contains("To: дарья@xn--e1afmkfd.xn--p1ai\n");
    }

    @ParameterizedTest
    @CsvSource({
        "http://me:secret@host, a@example.com, SMTP_URL cannot be read",
        "smtp://secret@host, a@example.com, SMTP_URL cannot be read",
        "smtp://me:secret@host?tls=no, a@example.com, SMTP_URL cannot be read",
        "smtp://me:secret@host:70000, a@example.com, The port in SMTP_URL",
        "smtp://me:secret@host, '', MAIL_FROM is not set",
        "smtp://me:secret@host, Shop, MAIL_FROM is not one e-mail address",
        "'', a@example.com, production needs a server"
    })
    void aBadSettingIsOneSentenceWithNoSecret(String url, String from, String words) {
        assertThatThrownBy(() -> transport(url, from, true))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("secret")
                .hasMessageNotContaining("\n");
    }

    @Test
    void aSenderMayBeginWithAQuotedName() {
        assertThat(transport("smtp://127.0.0.1", "\"Shop, Inc.\" <a@bücher.example>", true)
                        .domain())
                .isEqualTo("xn--bcher-kva.example");
    }

    private void offerTls(String scheme) {
        server.startTls = ours;
        server.tls = scheme.equals("smtps") ? ours : null;
    }

    private void send(String url, Mail mail) {
        transport(url + ":" + server.port(), "Shop <hello@shop.example>", false).send(mail, Duration.ofMinutes(1));
    }

    private static MailTransport transport(String url, String from, boolean production) {
        return MailSettings.transport(
                Map.of("SMTP_URL", url, "MAIL_FROM", from)::get, production, (name, content) -> Assertions.fail(name));
    }

    private static Mail mailTo(String to) {
        return new Mail(UUID.randomUUID(), "shop.example", Instant.EPOCH, to, "Hello", "Text", null, List.of());
    }
}
