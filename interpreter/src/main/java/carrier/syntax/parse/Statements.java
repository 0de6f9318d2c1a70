package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.diagnostic.Span;
import carrier.syntax.Expression;
import carrier.syntax.Statement;
import carrier.syntax.grammar.ParseException;
import carrier.syntax.grammar.Token;

/** Tells the keyword of a statement from a name that is spelt the same, and reads other languages' statements. */
public final class Statements {
    private Statements() {}

    public static boolean local(Token token) {
        return token.kind == LET
                || token.kind == VAR
                || ((Ahead.is(token, "const") || Ahead.is(token, "val"))
                        && token.next.kind == WORD
                        && !token.next.startsLine);
    }

    /** A keyword that is a whole statement. */
    public static boolean alone(Token token, String keyword) {
        return Ahead.is(token, keyword) && !isName(token);
    }

    /** Whether a statement's first word is assigned to, called or reached into. */
    private static boolean isName(Token word) {
        return word.next.kind == ASSIGN || word.next.kind == UPDATE || Ahead.postfix(word);
    }

    public static boolean guard(Token token) {
        if (!Ahead.is(token, "guard")) {
            return false;
        }
        Token next = token.next;
        if (next.kind != OPEN_PAREN && next.kind != OPEN_SQUARE) {
            return next.kind == NOT || !isName(token);
        }
        Token after = Ahead.after(next);
        return after.kind == ELSE
                || Ahead.operator(after)
                || (Ahead.inside(after) && !Ahead.word(after) && after.kind != ASSIGN);
    }

    /** Whether a word is followed by a block, with or without arguments between them. */
    public static boolean opensBlock(Token word) {
        Token next = word.next;
        return (next.kind == OPEN_PAREN ? Ahead.after(next) : next).kind == OPEN_BRACE;
    }

    public static boolean call(Token token) {
        return token.kind == WORD && Ahead.postfix(token);
    }

    /** {@code assert(a)} is the statement too, with its condition in brackets. */
    public static boolean assertion(Token token) {
        return Ahead.is(token, "assert") && Ahead.expression(token.next) && !token.next.startsLine;
    }

    /** A keyword that a word follows on its line. */
    public static boolean opens(Token token, String keyword) {
        return Ahead.is(token, keyword) && Ahead.word(token.next) && !token.next.startsLine;
    }

    /** {@code as party { }}, as opposed to another language's cast. */
    static boolean acting(Token token) {
        if (!opens(token, "as")) {
            return false;
        }
        Token last = token.next;
        while ((last.next.kind == DOT && Ahead.word(last.next.next)) || last.next.kind == OPEN_PAREN) {
            last = last.next.kind == DOT ? last.next.next : Ahead.end(last.next);
        }
        return last.next.kind == OPEN_BRACE || Ahead.is(token.next, "self");
    }

    /** A word that is used as a keyword: a block or an operand follows it, with nothing to join them. */
    public static boolean foreign(Token token) {
        Token next = token.next;
        if (token.kind != WORD || next.startsLine || Ahead.is(token, "await") || Ahead.operator(next)) {
            return false;
        }
        if (next.kind == OPEN_BRACE) {
            return !Ahead.capitalised(token);
        }
        return opensBlock(token) || (Ahead.expression(next) && !Ahead.postfix(token) && !Ahead.step(next));
    }

    public static ParseException refuse(Token word, Faults faults) {
        faults.report(
                "syntax",
                word.span,
                Faults.quote(word.image) + " does not start a statement",
                Hints.forStatement(word));
        return faults.reported();
    }

    /** Reports the brackets round a loop's head, and fails unless a Carrier head stands in them. */
    public static void checkLoopInParentheses(Token parenthesis, Faults faults) throws ParseException {
        Token item = local(parenthesis.next) ? parenthesis.next.next : parenthesis.next;
        faults.report(Habit.FOR, parenthesis.span.to(Ahead.end(parenthesis).span));
        if (item.kind != WORD || !(item.next.kind == IN || Ahead.is(item.next, "of"))) {
            throw faults.reported();
        }
    }

    /** Reports {@code target += value} and the like, and gives the assignment that it stands for. */
    public static Statement update(Expression target, Token operator, Expression value, Faults faults) {
        String symbol = operator.image.substring(0, 1);
        reportUpdate(target, operator.span, symbol + " ...", faults);
        Span span = target.span().to(value.span());
        return new Statement.Assign(target, new Expression.Binary(Chain.operator(symbol), target, value, span), span);
    }

    /** Reports {@code target++} or {@code target--}. */
    public static Statement step(Expression target, Span operator, Faults faults) {
        reportUpdate(target, operator, operator.text().charAt(0) + " 1", faults);
        return new Statement.Broken(null, target.span().to(operator));
    }

    private static void reportUpdate(Expression target, Span operator, String change, Faults faults) {
        String written = target.span().text();
        String name = target instanceof Expression.Reference || written.matches("self\\.\\w+") ? written : "n";
        faults.report(
                "foreign-syntax",
                operator,
                "Carrier has no " + Faults.quote(operator.text()),
                "write `" + name + " = " + name + " " + change + "`");
    }
}
