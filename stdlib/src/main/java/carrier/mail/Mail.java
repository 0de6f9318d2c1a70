package carrier.mail;

import carrier.value.FileValue;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One message, as it is given to a transport. It is the same on every attempt.
 *
 * @param domain ends its {@code Message-ID}
 * @param to is what the program passed: an address, or {@code Name <address>}
 */
public record Mail(
        UUID id,
        String domain,
        Instant date,
        String to,
        String subject,
        String text,
        @Nullable String html,
        List<FileValue> attachments) {
    String messageId() {
        return "<" + id + "@" + domain + ">";
    }

    @Override
    public String toString() {
        return messageId();
    }
}
