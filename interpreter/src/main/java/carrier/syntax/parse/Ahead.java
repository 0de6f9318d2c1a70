package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.diagnostic.Span;
import carrier.syntax.grammar.Token;

/** Tells what starts at a token, for the grammar's choices. Each answer takes constant time, as brackets are paired. */
public final class Ahead {
    private Ahead() {}

    public static boolean is(Token token, String word) {
        return word(token) && token.image.equals(word);
    }

    /** Any word, a reserved one too. */
    public static boolean word(Token token) {
        return token.kind >= IF && token.kind <= WORD;
    }

    public static boolean string(Token token) {
        return token.kind == OPEN_STRING || token.kind == FOREIGN_STRING;
    }

    /** The token itself, or its closer if it opens something. */
    static Token end(Token token) {
        return token.closer == null ? token : token.closer;
    }

    static Token after(Token token) {
        return end(token).next;
    }

    /** Whether the innermost brackets, or the file, go on. */
    public static boolean inside(Token token) {
        return token.kind != EOF && token.kind != MISSING && !Brackets.closes(token);
    }

    public static boolean label(Token token) {
        return word(token) && token.next.kind == COLON;
    }

    public static boolean argumentLabel(Token token) {
        return label(token) || (word(token) && token.next.kind == ASSIGN);
    }

    public static boolean expression(Token token) {
        return switch (token.kind) {
            case WORD, IF, MATCH, TRUE, FALSE, NULL, NUMBER, OPEN_STRING, FOREIGN_STRING, SLOT -> true;
            case OPEN_BRACE, OPEN_PAREN, OPEN_SQUARE, NOT, MINUS -> true;
            default -> false;
        };
    }

    /** An operator with two operands. The minus that starts the next arm of a {@code match} is none. */
    public static boolean operator(Token token) {
        Token next = token.next;
        if (token.kind == WORD) {
            return (is(token, "and") || is(token, "or")) && expression(next) && !touches(token, next);
        }
        if (token.kind == MINUS) {
            return !(next.kind == NUMBER && next.next.kind == FAT_ARROW) && !step(token);
        }
        return token.kind >= OR_ELSE && token.kind <= PERCENT;
    }

    /** {@code ++}, or a {@code --} that ends its statement. */
    public static boolean step(Token token) {
        Token next = token.next;
        return token.kind == INCREMENT
                || (token.kind == MINUS && next.kind == MINUS && touches(token, next) && endsLine(next));
    }

    /** Whether the operand that ends with {@code last} goes on. */
    public static boolean postfix(Token last) {
        Token token = last.next;
        return switch (token.kind) {
            case DOT, SAFE_DOT -> true;
            case OPEN_PAREN, OPEN_SQUARE -> !token.startsLine;
            case NOT -> touches(last, token);
            case QUESTION -> touches(last, token) && (endsLine(token) || !expression(token.next));
            default -> false;
        };
    }

    public static boolean lambda(Token token) {
        return (token.kind == WORD || token.kind == OPEN_PAREN) && after(token).kind == FAT_ARROW;
    }

    /** {@code new Name(...)}. On its own, {@code new} is a likely variant. */
    public static boolean construction(Token token) {
        Token name = token.next;
        return is(token, "new")
                && !name.startsLine
                && capitalised(name)
                && (name.next.kind == OPEN_PAREN || name.next.kind == OPEN_BRACE);
    }

    /** Whether what stands in a pair of braces starts as the entries of a record do. */
    public static boolean record(Token brace) {
        Token first = brace.next;
        int next = after(first).kind;
        return first.kind == SPREAD
                || !inside(first)
                || ((word(first) || string(first)) && (next == COLON || next == COMMA));
    }

    public static boolean shorthand(Token token) {
        return token.kind == WORD && (token.next.kind == COMMA || token.next.kind == CLOSE_BRACE);
    }

    /** Whether a brace that could open a record or its type is rather the block that ends a head. */
    public static boolean body(Token token) {
        Token next = after(token);
        return token.kind == OPEN_BRACE && !label(token.next) && (word(next) || !inside(next));
    }

    public static boolean elseIf(Token token) {
        if (token.kind == ELSE) {
            return token.next.kind == IF;
        }
        Token next = token.next;
        return (is(token, "elif") || is(token, "elsif") || is(token, "elseif"))
                && expression(next)
                && (!touches(token, next) || after(next).kind == OPEN_BRACE);
    }

    public static boolean typeSuffix(Token token) {
        return token.kind == OPEN_SQUARE || token.kind == QUESTION || token.kind == OR_ELSE;
    }

    /** Splits {@code ??} or {@code >=} in two where a type needs the first character alone. */
    public static void splitOff(int kind, Token token) {
        if (token.kind != (kind == QUESTION ? OR_ELSE : AT_LEAST)) {
            return;
        }
        Span span = token.span;
        Token rest = new Token(kind == QUESTION ? QUESTION : ASSIGN, token.image.substring(1));
        rest.span = new Span(span.source(), span.start() + 1, span.end());
        rest.depth = token.depth;
        rest.indent = token.indent;
        rest.next = token.next;
        token.kind = kind;
        token.image = token.image.substring(0, 1);
        token.span = new Span(span.source(), span.start(), span.start() + 1);
        token.next = rest;
    }

    public static boolean authName(Token token) {
        return word(token) && !label(token) && !(is(token, "roles") && token.next.kind == OPEN_SQUARE);
    }

    /** {@code where { }}, {@code parent field} or {@code member Model(...)}, as opposed to a field of that name. */
    public static boolean sharingTerm(Token token) {
        Token next = token.next;
        return is(token, "where")
                ? next.kind == OPEN_BRACE
                : (is(token, "parent") || is(token, "member")) && word(next) && !label(next);
    }

    /** A word and the colon or brace that make it the name of an entry. */
    public static boolean entry(Token token) {
        return label(token) || (word(token) && token.next.kind == OPEN_BRACE);
    }

    public static boolean entryEnd(Token token) {
        return entry(token) || token.kind == COMMA || endsItem(token);
    }

    public static boolean memberEnd(Token token) {
        return word(token) || token.kind == SPREAD || token.kind == COMMA || endsItem(token);
    }

    /** What is left on a line and starts no statement belongs to the statement before it, which is then broken. */
    public static boolean statementEnd(Token token) {
        boolean infix = token.kind == IN
                || token.kind == ELSE
                || (((is(token, "as") && !Statements.acting(token)) || is(token, "is") || is(token, "instanceof"))
                        && word(token.next));
        return endsItem(token) || (word(token) && !infix);
    }

    private static boolean endsItem(Token token) {
        return token.startsLine || !inside(token);
    }

    private static boolean endsLine(Token token) {
        return endsItem(token.next);
    }

    static boolean capitalised(Token token) {
        return token.kind == WORD && Character.isUpperCase(token.image.charAt(0));
    }

    private static boolean touches(Token first, Token second) {
        return first.span.end() == second.span.start();
    }
}
