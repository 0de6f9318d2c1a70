package carrier.auth;

import com.nimbusds.jose.util.Base64URL;
import java.security.SecureRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Random texts that stand for a sign-in. Only their digests are stored. */
final class Secrets {
    private static final int BYTES = 32;
    private static final Pattern SHAPE = Pattern.compile("[\\w-]{43}");
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static String next() {
        byte[] random = new byte[BYTES];
        RANDOM.nextBytes(random);
        return Base64URL.encode(random).toString();
    }

    /** The text, if {@link #next} could have made it. */
    static @Nullable String ifWellFormed(@Nullable String text) {
        return text != null && SHAPE.matcher(text).matches() ? text : null;
    }
}
