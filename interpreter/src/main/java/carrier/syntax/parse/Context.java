package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.syntax.Argument;
import carrier.syntax.Expression;
import carrier.syntax.Name;
import carrier.syntax.TypeSyntax;
import carrier.syntax.grammar.ParseException;
import carrier.syntax.grammar.Token;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the grammar knows of its surroundings: how deeply it is nested, and whether it is in the head of a block. */
public final class Context {
    static final int MOST_LEVELS = 200;

    /** Later passes recurse on an expression, and a chain of operators makes a high tree with no nesting. */
    private static final int MOST_HEIGHT = 1_000;

    private static final int NO_HEAD = -1;

    private final Faults faults;
    private final Set<String> locals = new HashSet<>();

    /** The levels that no bracket opens: prefix operators, heads and type arguments. */
    private int levels;

    /** The bracket depth of the innermost head. */
    private int headDepth = NO_HEAD;

    /** The state to go back to after a failure. */
    record Mark(int levels, int headDepth) {}

    public Context(Faults faults) {
        this.faults = faults;
    }

    Mark mark() {
        return new Mark(levels, headDepth);
    }

    void reset(Mark mark) {
        levels = mark.levels();
        headDepth = mark.headDepth();
    }

    public void enter(Token opener) throws ParseException {
        levels++;
        checkDepth(opener);
    }

    public void leave() {
        levels--;
    }

    /** Enters the head after a keyword, and gives what {@link #leaveHead} needs. */
    public int enterHead(Token keyword) throws ParseException {
        int outer = headDepth;
        headDepth = keyword.depth;
        enter(keyword);
        return outer;
    }

    public void leaveHead(int outer) {
        headDepth = outer;
        leave();
    }

    public void checkDepth(Token token) throws ParseException {
        checkRoom(MOST_LEVELS - token.depth - levels, token);
    }

    /** How many suffixes a type that starts at a token can still take. */
    public int roomAround(TypeSyntax type, Token first) {
        return MOST_LEVELS - first.depth - levels - Heights.of(type);
    }

    public void checkRoom(int room, Token token) throws ParseException {
        if (room < 0) {
            faults.tooDeep(token);
            throw faults.reported();
        }
    }

    /** The expression, or a broken one if it is too high. */
    public Expression bounded(Expression expression) {
        if (!Heights.exceeds(expression, MOST_HEIGHT)) {
            return expression;
        }
        faults.report(
                "too-deep",
                expression.span(),
                "this expression chains more than 1,000 operations",
                "split it into several `let`s, or put the items in an array and loop over it");
        return new Expression.Broken(expression.span());
    }

    public List<Argument> bounded(List<Argument> arguments) {
        return arguments.stream()
                .map(argument -> new Argument(argument.label(), bounded(argument.value())))
                .toList();
    }

    public Name bind(Name local) {
        locals.add(local.text());
        return local;
    }

    /** Whether a word is used as another language's prefix operator, and is not a value before the next entry. */
    public boolean foreignPrefix(Token token, String word) {
        if (!Ahead.is(token, word) || locals.contains(word)) {
            return false;
        }
        Token operand = token.next;
        int after = operand.next.kind;
        boolean startsEntry = after == COLON || after == FAT_ARROW || after == ASSIGN;
        boolean spacedGroup = operand.kind == OPEN_PAREN && operand.span.start() > token.span.end();
        return !operand.startsLine && ((operand.kind == WORD && !startsEntry) || spacedGroup);
    }

    /** Whether a named record starts here. In a head the brace opens the block, unless only a record can be meant. */
    public boolean namedRecord(Token token) {
        Token name = token.next.kind == DOT && Ahead.word(token.next.next) ? token.next.next : token;
        Token brace = name.next;
        if (token.kind != WORD || brace.kind != OPEN_BRACE) {
            return false;
        }
        if (token.depth != headDepth) {
            return true;
        }
        boolean meant = Ahead.capitalised(name) && Ahead.label(brace.next);
        if (meant) {
            faults.report(Habit.RECORD_IN_HEAD, token.span.to(name.span));
        }
        return meant;
    }
}
