package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.syntax.grammar.Token;

/** A kind of list that recovers from an error, which knows where its next entry is likely to start. */
public enum Boundary {
    DECLARATION,
    STATEMENT,
    MEMBER,
    PROTOCOL_ENTRY,
    ENTRY,
    ROUTE_ENTRY;

    /** Whether the token after {@code last} starts an entry, given the {@code first} token of the one that failed. */
    boolean follows(Token last, Token first) {
        Token token = last.next;
        return switch (this) {
            case DECLARATION -> startsDeclaration(last, token);
            case STATEMENT -> startsStatement(last, token, first);
            case MEMBER ->
                token.startsLine
                        ? Ahead.word(token) || token.kind == SPREAD
                        : Ahead.label(token) && !Ahead.is(first, last.image);
            case PROTOCOL_ENTRY -> ProtocolSyntax.resumes(last, first);
            case ENTRY -> Ahead.label(token) || (Ahead.entry(token) && (token.startsLine || last.kind == CLOSE_BRACE));
            case ROUTE_ENTRY -> Keywords.routeEntry(token);
        };
    }

    private static boolean startsDeclaration(Token last, Token token) {
        if (Keywords.surelyDeclares(token) || Keywords.modifier(token)) {
            return true;
        }
        boolean afterBody = last.kind == CLOSE_BRACE || last.kind == MISSING;
        if (Keywords.known(token)) {
            boolean named = Ahead.word(token.next) || Ahead.string(token.next);
            return named
                    ? afterBody || token.startsLine || Ahead.is(token, "role")
                    : (afterBody || token.atMargin()) && token.next.kind != DOT;
        }
        return afterBody && token.atMargin() && Ahead.capitalised(token.next);
    }

    private static boolean startsStatement(Token last, Token token, Token first) {
        if (first.startsLine && token.indent > first.indent) {
            return false;
        }
        if (!token.startsLine) {
            return Statements.local(token) && token.next.kind == WORD && last.kind != DOT;
        }
        boolean continues = token.kind == ELSE || Ahead.is(token, "catch") || Ahead.elseIf(token);
        return Ahead.word(token) && !continues;
    }
}
