package carrier.mail;

import java.net.IDN;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One address, and the name that goes with it. The grammar is narrower than RFC 5322's, whose groups, routes and comments
 * let text that looks like one recipient stand for others.
 *
 * @param domain is in ASCII
 */
record Mailbox(@Nullable String name, String local, String domain) {
    /** So that a header stays within the 998 bytes of a line when it cannot be folded. */
    private static final int LONGEST_TEXT = 500;

    private static final int LONGEST_LOCAL = 64;
    private static final int LONGEST_ADDRESS = 254;

    private static final Pattern NAMED =
            Pattern.compile("(?:\"(?<quoted>(?:[^\"\\\\]|\\\\.)*+)\" *|(?<plain>[^\"<>@,;]*))<(?<address>[^<>]*)>");
    private static final String ATOM = "[\\w!#$%&'*+/=?^`{|}~\\p{L}\\p{M}\\p{N}-]+";
    private static final Pattern LOCAL = Pattern.compile(ATOM + "(?:\\." + ATOM + ")*");

    /** Reads {@code address} or {@code Name <address>}; {@code null} for anything else. */
    static @Nullable Mailbox parse(String text) {
        if (text.length() > LONGEST_TEXT || hasControls(text)) {
            return null;
        }
        Matcher named = NAMED.matcher(text.strip());
        if (!named.matches()) {
            return of("", text.strip());
        }
        String quoted = named.group("quoted");
        return of(quoted == null ? named.group("plain") : quoted.replaceAll("\\\\(.)", "$1"), named.group("address"));
    }

    /** Whether the text holds a control character, or Unicode's own line or paragraph break. */
    static boolean hasControls(String text) {
        return text.chars().anyMatch(unit -> Character.isISOControl(unit) || unit == 0x2028 || unit == 0x2029);
    }

    private static @Nullable Mailbox of(String name, String address) {
        int at = address.indexOf('@');
        String local = address.substring(0, Math.max(at, 0));
        String domain = asciiDomain(address.substring(at + 1));
        if (domain == null
                || bytes(local) > LONGEST_LOCAL
                || bytes(local) + 1 + domain.length() > LONGEST_ADDRESS
                || !LOCAL.matcher(local).matches()) {
            return null;
        }
        return new Mailbox(name.isBlank() ? null : name.strip(), local, domain);
    }

    private static @Nullable String asciiDomain(String domain) {
        // The JDK's IDNA 2003 would turn these into other letters, and so send mail for straße.de to strasse.de.
        if (domain.chars()
                .anyMatch(unit -> unit == 'ß' || unit == 'ẞ' || unit == 'ς' || unit == 0x200C || unit == 0x200D)) {
            return null;
        }
        try {
            String ascii = IDN.toASCII(domain, IDN.USE_STD3_ASCII_RULES);
            return ascii.isEmpty() || ascii.endsWith(".") ? null : ascii;
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    private static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    String address() {
        return local + "@" + domain;
    }

    /** Whether only a server with SMTPUTF8 can take it: the part before the {@code @} has no form in ASCII. */
    boolean needsUtf8() {
        return bytes(local) != local.length();
    }
}
