package carrier.mail;

import carrier.diagnostic.Refusal;
import carrier.eval.Environment;
import carrier.postgres.UrlText;
import java.util.function.BiConsumer;

/** Chooses a transport by {@code SMTP_URL} and {@code MAIL_FROM}. */
public final class MailSettings {
    private static final String EXAMPLE = "`hello@example.com` or `Shop <hello@example.com>`";

    private MailSettings() {}

    /**
     * The mail server, or in development with none, the files that {@code folder} writes.
     *
     * @throws Refusal if a variable is missing or wrong
     */
    public static MailTransport transport(
            Environment environment, boolean production, BiConsumer<String, byte[]> folder) {
        String url = variable(environment, "SMTP_URL");
        String from = variable(environment, "MAIL_FROM");
        if (url.isEmpty() && production) {
            throw new Refusal("The program sends mail, and production needs a server for that: set SMTP_URL to "
                    + SmtpUrl.FORM + ", and set MAIL_FROM.");
        }
        if (url.isEmpty()) {
            return new FileTransport(sender(from.isEmpty() ? "carrier@localhost" : from), folder);
        }
        SmtpUrl server = SmtpUrl.parse(url);
        if (from.isEmpty()) {
            throw new Refusal("MAIL_FROM is not set; set it to the address that mail comes from, as " + EXAMPLE + ".");
        }
        return new SmtpTransport(server, sender(from));
    }

    static boolean namesServer(Environment environment) {
        return !variable(environment, "SMTP_URL").isEmpty();
    }

    private static Mailbox sender(String text) {
        Mailbox sender = Mailbox.parse(text);
        if (sender == null) {
            throw new Refusal("MAIL_FROM is not one e-mail address; write it as " + EXAMPLE + ".");
        }
        return sender;
    }

    private static String variable(Environment environment, String name) {
        return UrlText.unquote(environment.stripped(name));
    }
}
