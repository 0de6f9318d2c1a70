package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.AT;
import static carrier.syntax.grammar.GrammarConstants.CLOSE_BRACE;
import static carrier.syntax.grammar.GrammarConstants.COLON;
import static carrier.syntax.grammar.GrammarConstants.OPEN_BRACE;
import static carrier.syntax.grammar.GrammarConstants.OPEN_PAREN;
import static carrier.syntax.grammar.GrammarConstants.OPEN_SQUARE;
import static carrier.syntax.grammar.GrammarConstants.SPREAD;
import static carrier.syntax.grammar.GrammarConstants.WORD;

import carrier.diagnostic.Suggestions;
import carrier.syntax.grammar.Token;
import java.util.List;
import java.util.Set;

/** Tells the entries of a protocol from its fields, which may have the same names, and finds the usual slips in them. */
public final class ProtocolSyntax {
    public static final String BECOME = "write the state's bare name, as in `become paid`";
    public static final String STATES = "states are bare words: `states { initial open  late  final paid }`";
    public static final String IN = "write the states as in `in open, late`";
    public static final String BY =
            "write `by a or b`, or `by a and not b`; `and` binds tighter, and there are no brackets";

    private static final Set<String> HEAD_WORDS = Set.of("by", "in", "or", "and", "not");
    private static final Set<String> SECTIONS = Set.of("parties", "states", "init");

    private ProtocolSyntax() {}

    /** Whether an entry starts here, sound or not, and not a field. */
    public static boolean entry(Token token) {
        Token next = token.next;
        if (token.kind == AT) {
            Token marked = next.next.kind == OPEN_PAREN ? Ahead.after(next.next) : next.next;
            return Ahead.is(marked, "permission")
                    && !Ahead.label(marked)
                    && (Ahead.is(next, "internal") || (token.startsLine && !marked.startsLine));
        }
        if (misshapenSection(token) || strayFunction(token)) {
            return true;
        }
        if (Ahead.label(token)) {
            return Ahead.is(token, "create") && !Ahead.capitalised(next.next);
        }
        return Ahead.is(token, "permission")
                || Ahead.is(token, "deadline")
                || (token.kind == WORD && next.kind == OPEN_BRACE);
    }

    /** {@code parties: { }}, {@code states [ ]} and the like. A field's type in braces starts with a label. */
    public static boolean misshapenSection(Token token) {
        if (token.kind != WORD || !SECTIONS.contains(token.image)) {
            return false;
        }
        Token opener = token.next.kind == COLON ? token.next.next : token.next;
        return opener.kind == OPEN_SQUARE
                || (token.next.kind == COLON
                        && opener.kind == OPEN_BRACE
                        && (Ahead.is(token, "parties") || !Ahead.record(opener)));
    }

    /** The head of a function, under any keyword but {@code permission}. */
    public static boolean strayFunction(Token token) {
        return token.kind == WORD
                && !Ahead.is(token, "permission")
                && !Ahead.is(token, "deadline")
                && token.next.kind == WORD
                && !token.next.startsLine
                && token.next.next.kind == OPEN_PAREN;
    }

    public static String functionHelp(Token keyword) {
        String guess = Suggestions.didYouMean(keyword.image, List.of("permission"));
        return guess != null
                ? guess
                : "write `permission name() by party { ... }`; a `fn` or an `action` stands outside the protocol";
    }

    /** What other languages would write between two parties, or two states. */
    public static boolean joins(Token token) {
        return Set.of(",", "|", "||", "&", "&&", "or", "and").contains(token.image);
    }

    /** Whether an entry or a field starts after {@code last}, given the {@code first} token of the one that failed. */
    static boolean resumes(Token last, Token first) {
        Token token = last.next;
        if (Ahead.label(token)) {
            return token.startsLine || !Ahead.is(first, last.image);
        }
        if (token.kind == AT) {
            return entry(token);
        }
        return token.startsLine
                ? token.kind == SPREAD || (Ahead.word(token) && !HEAD_WORDS.contains(token.image))
                : last.kind == CLOSE_BRACE && entry(token);
    }
}
