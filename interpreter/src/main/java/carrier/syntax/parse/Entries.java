package carrier.syntax.parse;

import carrier.diagnostic.Span;
import carrier.syntax.grammar.Grammar;
import carrier.syntax.grammar.ParseException;
import carrier.syntax.grammar.Token;
import java.util.ArrayList;
import java.util.List;

/** Collects the entries of a file or of a pair of braces, and skips the rest of one that does not parse. */
public final class Entries<T> {
    private final Grammar grammar;
    private final Boundary boundary;
    private final Context.Mark mark;
    private final List<T> entries = new ArrayList<>();
    private Token first;
    private boolean anySkipped;

    public Entries(Grammar grammar, Boundary boundary) {
        this.grammar = grammar;
        this.boundary = boundary;
        this.mark = grammar.context.mark();
        this.first = grammar.token.next;
    }

    /** Begins the next entry, if there is one. */
    public boolean more() {
        first = grammar.token.next;
        first.beginsEntry = Ahead.inside(first);
        grammar.faults.beginEntry(first);
        return Ahead.inside(first);
    }

    /** The first token of the current entry. */
    public Token first() {
        return first;
    }

    public void add(T entry) {
        entries.add(entry);
    }

    /** Moves past the entry that failed, by at least one token, and gives its span. */
    public Span skip(ParseException failure) {
        Faults faults = grammar.faults;
        Token stop = grammar.token.next;
        if (!(failure instanceof Faults.Failure)) {
            faults.reportExpected("a closing bracket", null, grammar.token);
        }
        Token last = Ahead.end(first);
        while (Ahead.inside(last.next)
                && (last.next.span.start() < stop.span.start() || !boundary.follows(last, first))) {
            last = Ahead.end(last.next);
        }
        if (!stop.excused) {
            faults.withdraw(stop.span.start() + 1, last.span.end());
        }
        anySkipped = true;
        grammar.context.reset(mark);
        grammar.continueAfter(last);
        return first.span.to(last.span);
    }

    public List<T> list() {
        return entries;
    }

    /** The entries of a list that has no broken kind of entry. If one was skipped, what holds the list fails too. */
    public List<T> whole() throws ParseException {
        if (anySkipped) {
            throw grammar.faults.reported();
        }
        return entries;
    }
}
