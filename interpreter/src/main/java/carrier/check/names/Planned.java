package carrier.check.names;

import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import java.util.Set;

/** Names that belong to the language but that this version cannot run. They are refused as such, not as misspellings. */
public final class Planned {
    private static final Set<String> NAMES = Set.of("@via", "as:");

    private Planned() {}

    /** Reports the name if it is one of them. An annotation starts with {@code @}, and a label ends in a colon. */
    public static boolean refuse(String name, Span span, Diagnostics diagnostics) {
        boolean planned = NAMES.contains(name);
        if (planned) {
            diagnostics.unsupported(span, "`" + name + "`");
        }
        return planned;
    }
}
