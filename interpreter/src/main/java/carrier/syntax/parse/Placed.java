package carrier.syntax.parse;

import carrier.diagnostic.Span;
import carrier.syntax.Lexeme;
import carrier.syntax.grammar.Token;
import org.jspecify.annotations.Nullable;

/** What a token knows of its place in the source. The generated token class extends it. */
public abstract class Placed {
    /** Whether a line break stands between it and the token before it. */
    public boolean startsLine;

    /** The text of the {@code ///} lines above it. */
    public @Nullable String intent;

    /** Whether the grammar read it as the first of a declaration, or of an entry between braces. */
    public boolean beginsEntry;

    /** The part that the grammar gave it, where its kind does not tell. */
    public Lexeme.Role role = Lexeme.Role.PLAIN;

    protected Span span = Span.BUILT_IN;

    /** The indentation of the line that it is on. */
    protected int indent;

    /** How many brackets are around it. */
    protected int depth;

    /** For an opening bracket or quote, the token that closes it. */
    protected @Nullable Token closer;

    /** Whether it stands for an error that is already reported, so that failing at it needs no other. */
    protected boolean excused;

    public Span span() {
        return span;
    }

    protected boolean atMargin() {
        return startsLine && indent == 0;
    }
}
