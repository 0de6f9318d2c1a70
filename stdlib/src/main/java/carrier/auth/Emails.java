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

    /** What {@link #key} turns into ASCII, though it is not: ß, İ, ı, ſ, ẞ, the Kelvin sign, ligatures and two marks. */
    private static final Pattern LOOKALIKE = Pattern.compile(
            "[\\u00df\\u0130\\u0131\\u017f\\u1e9e\\u212a\\ufb00-\\ufb06\\u037e\\u1fef]|(?<=[iI])\\u0307");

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

    /** Whether mail to both reaches one person. {@code a@maıl.example} has the key of {@code a@mail.example}, and another owner. */
    static boolean isOneMailbox(String first, String second) {
        return key(withLookalikesApart(first)).equals(key(withLookalikesApart(second)));
    }

    private static String withLookalikesApart(String email) {
        return LOOKALIKE
                .matcher(email)
                .replaceAll(letter -> "\n" + letter.group().codePointAt(0) + "\n");
    }

    static String localPart(String email) {
        return email.strip().split("@", -1)[0];
    }
}
