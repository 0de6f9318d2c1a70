package carrier.sqlsyntax;

import java.util.Set;

/**
 * A piece of SQL text, from {@code start} up to {@code end}.
 *
 * @param text what is sent for it, which PostgreSQL and the driver both read in the same way
 * @param name for a word or a quoted name, the name that PostgreSQL takes it for; otherwise empty
 */
public record Token(Kind kind, int start, int end, String text, String name) {
    /** What a token is. An operator is a {@code SIGN} for each of its characters. */
    public enum Kind {
        WORD,
        QUOTED_NAME,
        CONSTANT,
        PARAMETER,
        SIGN,
        /** A string, name or comment that runs to the end of the text. */
        UNCLOSED
    }

    /** Whether it is this sign, or this keyword in any case. */
    public boolean is(String spelling) {
        return kind == Kind.WORD ? name.equals(spelling) : kind == Kind.SIGN && text.equals(spelling);
    }

    public boolean isAny(Set<String> spellings) {
        return spellings.stream().anyMatch(this::is);
    }

    public boolean isName() {
        return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
    }
}
