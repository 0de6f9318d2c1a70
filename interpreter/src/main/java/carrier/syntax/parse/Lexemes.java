package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.AT;
import static carrier.syntax.grammar.GrammarConstants.COLON;
import static carrier.syntax.grammar.GrammarConstants.COMMA;
import static carrier.syntax.grammar.GrammarConstants.DOT;
import static carrier.syntax.grammar.GrammarConstants.EOF;
import static carrier.syntax.grammar.GrammarConstants.OPEN_STRING;
import static carrier.syntax.grammar.GrammarConstants.SAFE_DOT;
import static carrier.syntax.grammar.GrammarConstants.SLOT;
import static carrier.syntax.grammar.GrammarConstants.SPREAD;

import carrier.diagnostic.Span;
import carrier.syntax.Lexeme;
import carrier.syntax.Lexeme.Role;
import carrier.syntax.grammar.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Merges the tokens that the grammar has read with the comments between them. */
final class Lexemes {
    private Lexemes() {}

    static List<Lexeme> of(Token first, List<Span> comments) {
        List<Lexeme> lexemes = new ArrayList<>();
        Queue<Span> waiting = new ArrayDeque<>(comments);
        Token token = first;
        while (token.kind != EOF) {
            Token last = token.kind == OPEN_STRING ? Ahead.end(token) : token;
            while (!waiting.isEmpty() && waiting.element().start() < last.span.end()) {
                Span comment = waiting.remove();
                if (comment.start() < token.span.start()) {
                    lexemes.add(comment(comment));
                }
            }
            lexemes.add(new Lexeme(token.span.to(last.span), roleOf(token), token.beginsEntry));
            token = last.next;
        }
        waiting.forEach(comment -> lexemes.add(comment(comment)));
        return lexemes;
    }

    private static Lexeme comment(Span span) {
        return new Lexeme(span, Role.COMMENT, false);
    }

    private static Role roleOf(Token token) {
        return switch (token.kind) {
            case AT, SPREAD -> Role.PREFIX;
            case COMMA, COLON -> Role.SUFFIX;
            case DOT, SAFE_DOT -> Role.LINK;
            case SLOT -> Role.SLOT;
            default -> token.role;
        };
    }
}
