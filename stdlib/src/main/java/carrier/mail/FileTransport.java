package carrier.mail;

import carrier.diagnostic.Refusal;
import carrier.value.ProblemCode;
import java.time.Duration;
import java.util.function.BiConsumer;

/** Writes each mail as a file, for development. A second attempt writes the same file. */
record FileTransport(Mailbox from, BiConsumer<String, byte[]> folder) implements MailTransport {
    @Override
    public void send(Mail mail, Duration timeLeft) {
        try {
            folder.accept(mail.id() + ".eml", Mime.bytes(mail, from));
        } catch (Refusal unwritable) {
            throw ProblemCode.UNAVAILABLE.failure(String.valueOf(unwritable.getMessage()));
        }
    }

    @Override
    public String domain() {
        return from.domain();
    }
}
