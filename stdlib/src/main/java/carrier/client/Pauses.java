package carrier.client;

import carrier.fetch.Fetcher.Fetched;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** How long to wait before a call is tried again. */
public final class Pauses {
    private static final Duration FIRST = Duration.ofMillis(100);
    private static final Duration PAST_ANY_TIMEOUT = Duration.ofDays(365);

    private Pauses() {}

    static Duration backOff(int attempt) {
        long most = FIRST.toMillis() << attempt;
        return Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most + 1));
    }

    /** The pause after an answer, unless its status is one that will not pass. */
    static @Nullable Duration after(Fetched answer, int attempt) {
        int status = answer.status();
        if (status != 429 && (status < 502 || status > 504)) {
            return null;
        }
        return answer.headers().firstValue("Retry-After").map(Pauses::asked).orElseGet(() -> backOff(attempt));
    }

    /** What a {@code Retry-After} asks for, in seconds or by a date; none if it cannot be read or has passed. */
    public static @Nullable Duration asked(String header) {
        if (header.matches("[0-9]+")) {
            return header.length() > 9 ? PAST_ANY_TIMEOUT : Duration.ofSeconds(Long.parseLong(header));
        }
        try {
            Instant date = DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from);
            Duration wait = Duration.between(Instant.now(), date);
            return wait.isNegative() ? null : wait;
        } catch (DateTimeParseException unreadable) {
            return null;
        }
    }
}
