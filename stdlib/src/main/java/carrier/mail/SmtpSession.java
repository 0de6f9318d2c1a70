package carrier.mail;

import jakarta.mail.Address;
import jakarta.mail.MessagingException;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;

/** One connection to the mail server, for one mail. */
final class SmtpSession {
    private static final Duration TO_CONNECT = Duration.ofSeconds(10);

    /** Left for the job to note that the mail has gone; past its own deadline it would send the mail again. */
    private static final Duration TO_COMMIT = Duration.ofSeconds(10);

    private SmtpSession() {}

    static void deliver(SmtpUrl url, Mailbox from, Mail mail, Duration timeLeft) {
        Duration allowed =
                timeLeft.compareTo(TO_COMMIT.multipliedBy(2)) > 0 ? timeLeft.minus(TO_COMMIT) : timeLeft.dividedBy(2);
        try (TimedSockets sockets = new TimedSockets(allowed)) {
            try {
                send(url, Mime.of(mail, from, properties(url, from, sockets)), mail);
            } catch (MessagingException failed) {
                throw sockets.expired() ? SmtpFaults.timeout() : SmtpFaults.of(failed);
            }
        }
    }

    private static void send(SmtpUrl url, MimeMessage message, Mail mail) throws MessagingException {
        InternetAddress recipient = new InternetAddress();
        recipient.setAddress(Objects.requireNonNull(Mailbox.parse(mail.to())).address());
        Transport transport = message.getSession().getTransport("smtp");
        transport.connect(url.host(), url.port(), url.user(), url.password());
        try {
            transport.sendMessage(message, new Address[] {recipient});
        } finally {
            leave(transport);
        }
    }

    /** The server has given its answer, so a connection that breaks now changes nothing. */
    private static boolean leave(Transport transport) {
        try {
            transport.close();
            return true;
        } catch (MessagingException broken) {
            return false;
        }
    }

    private static Properties properties(SmtpUrl url, Mailbox from, TimedSockets sockets) {
        Properties properties = new Properties();
        properties.put("mail.smtp.socketFactory", sockets);
        Map.<String, Object>of(
                        "socketFactory.fallback",
                        false,
                        "connectiontimeout",
                        TO_CONNECT.toMillis(),
                        "ssl.enable",
                        url.tls(),
                        "ssl.checkserveridentity",
                        true,
                        "starttls.enable",
                        !url.tls(),
                        "starttls.required",
                        url.requiresStartTls(),
                        "auth",
                        url.user() != null,
                        "from",
                        from.address(),
                        "localhost",
                        from.domain(),
                        "quitwait",
                        false)
                .forEach((name, value) -> properties.setProperty("mail.smtp." + name, value.toString()));
        return properties;
    }
}
