package carrier.mail;

import java.time.Duration;

/** Takes mail out of the process. Several workers call it at once. */
@FunctionalInterface
public interface MailTransport {
    /** Returns once the mail is safe elsewhere, or throws a {@link Failure} that quotes no part of it. */
    void send(Mail mail, Duration timeLeft);

    /** The domain that mail comes from. */
    default String domain() {
        return "localhost";
    }
}
