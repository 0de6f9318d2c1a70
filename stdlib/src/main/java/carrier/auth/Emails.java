package carrier.auth;

import carrier.value.Failure;
import carrier.value.FieldError;
import carrier.value.ProblemCode;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** When two e-mail addresses are the same. It is decided here, since PostgreSQL's answer depends on its locale. */
final class Emails {
    private static final int LONGEST = 254;

    /** Looser than {@code @email}, so that {@code admin@localhost} passes. */
    private static final Pattern ADDRESS = Pattern.compile("[^\\s\\p{Cc}@]+@[^\\s\\p{Cc}@]+");

    private Emails() {}

    /** The address as it is stored, or a 422. */
    static String checked(String email) {
        String address = email.strip();
        if (address.length() > LONGEST || !ADDRESS.matcher(address).matches()) {
            throw Failure.invalid(
                    ProblemCode.VALIDATION_FAILED, List.of(new FieldError("email", "must be an e-mail address")));
        }
        return address;
    }

    /** What all spellings of an address share. Keys are stored, so this must never change. */
    static String key(String email) {
        // The way through upper case joins the letters that have two lower cases, such as σ and ς.
        String folded = Normalizer.normalize(email.strip(), Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        // The Turkish İ is left as an i with a second dot.
        return Normalizer.normalize(folded.replace("i\u0307", "i"), Normalizer.Form.NFC);
    }

    static String localPart(String email) {
        return email.strip().split("@", -1)[0];
    }
}
