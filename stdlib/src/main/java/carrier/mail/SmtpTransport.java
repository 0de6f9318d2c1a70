package carrier.mail;

import java.time.Duration;

/** Gives each mail to the server of {@code SMTP_URL}. It holds no connection, and loads no library until its first mail. */
record SmtpTransport(SmtpUrl url, Mailbox from) implements MailTransport {
    @Override
    public void send(Mail mail, Duration timeLeft) {
        SmtpSession.deliver(url, from, mail, timeLeft);
    }

    @Override
    public String domain() {
        return from.domain();
    }
}
