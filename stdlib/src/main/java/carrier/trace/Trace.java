package carrier.trace;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The trace that a piece of work belongs to, after W3C Trace Context.
 *
 * @param state the {@code tracestate} to pass on, which may be empty
 */
public record Trace(String id, int flags, String state) {
    public static final String PARENT_HEADER = "traceparent";
    public static final String STATE_HEADER = "tracestate";

    /** A later version may add fields, and version 00 may not. */
    private static final Pattern PARENT = Pattern.compile(
            "(?!ff|00.{54})[0-9a-f]{2}-(?!0{32})([0-9a-f]{32})-(?!0{16})[0-9a-f]{16}-([0-9a-f]{2})(?:-[!-~]*+)?");

    private static final Pattern MEMBER = Pattern.compile("([a-z0-9][-a-z0-9_*/@]{0,255})=[ -~&&[^,=]]{1,256}");

    /** Sampled, and random id. A flag that is not understood must not be passed on. */
    private static final int KNOWN_FLAGS = 0b11;

    private static final int MOST_MEMBERS = 32;
    private static final int LONGEST_STATE = 512;

    /** The trace that the lines of the two headers name, unless there is not exactly one valid parent. */
    public static @Nullable Trace read(List<String> parents, List<String> states) {
        if (parents.size() != 1) {
            return null;
        }
        Matcher parent = PARENT.matcher(parents.get(0));
        return parent.matches()
                ? new Trace(parent.group(1), HexFormat.fromHexDigits(parent.group(2)) & KNOWN_FLAGS, state(states))
                : null;
    }

    /** The {@code traceparent} of one outgoing call, which has a parent id of its own. */
    public String newParent() {
        long parent = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
        HexFormat hex = HexFormat.of();
        return "00-" + id + "-" + hex.toHexDigits(parent) + "-" + hex.toHexDigits((byte) flags);
    }

    /** Nothing if a member is malformed or repeated. Otherwise whole members, from the left, as many as fit. */
    private static String state(List<String> lines) {
        List<String> kept = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        int length = -1;
        for (String written : String.join(",", lines).split(",", -1)) {
            if (written.isBlank()) {
                continue;
            }
            Matcher member = MEMBER.matcher(written.strip());
            if (!member.matches() || !keys.add(member.group(1))) {
                return "";
            }
            length += member.group().length() + 1;
            if (length <= LONGEST_STATE && kept.size() < MOST_MEMBERS) {
                kept.add(member.group());
            }
        }
        return String.join(",", kept);
    }
}
