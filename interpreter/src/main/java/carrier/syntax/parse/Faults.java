package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.diagnostic.Diagnostic;
import carrier.diagnostic.Diagnostics;
import carrier.diagnostic.Span;
import carrier.syntax.grammar.ParseException;
import carrier.syntax.grammar.Token;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Words and collects the syntax errors of one file. Most are held back until the end, at most one for each place, so
 * that those in a stretch that recovery skips can be withdrawn.
 */
public final class Faults {
    private static final int LONGEST_QUOTE = 40;

    private final Diagnostics diagnostics;
    private final NavigableMap<Integer, Diagnostic> held = new TreeMap<>();

    /** The start and end of each stretch whose errors follow from something that is never closed. */
    private final Map<Integer, Integer> excused = new HashMap<>();

    private int entryStart = -1;
    private boolean declarationFailed;

    public Faults(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Unwinds the grammar after an error that has been reported. */
    static final class Failure extends ParseException {
        private static final long serialVersionUID = 1;

        @Override
        public synchronized Throwable fillInStackTrace() {
            return this;
        }
    }

    public void flush() {
        excused.forEach(this::withdraw);
        held.values().forEach(diagnostics::add);
    }

    void report(String code, Span span, String message, @Nullable String help) {
        hold(span.start(), code, span, message, help);
    }

    public void report(Habit habit, Span span) {
        report("foreign-syntax", span, habit.message(span.text()), habit.help());
    }

    /** Reports a habit, and lets the grammar see the Carrier spelling. */
    public void respell(Token token, String image, Habit habit) {
        report(habit, token.span);
        token.image = image;
    }

    /** This error is never withdrawn, since it excuses others. */
    void unclosed(Token opener, String what, String help) {
        diagnostics.error("unclosed", opener.span, what + " is never closed", help);
    }

    void excuse(int from, int to) {
        excused.merge(from, to, Math::max);
    }

    void tooDeep(Token token) {
        report(
                "too-deep",
                token.span,
                "this is nested more than " + Context.MOST_LEVELS + " levels deep",
                "move the inner part into a `let`, a function or a named type");
    }

    void withdraw(int from, int to) {
        if (from < to) {
            held.subMap(from, to).clear();
        }
    }

    void beginEntry(Token first) {
        entryStart = first.span.start();
    }

    void beginDeclaration() {
        declarationFailed = false;
    }

    public ParseException reported() {
        declarationFailed = true;
        return new Failure();
    }

    public ParseException refuse(Habit habit, Span span) {
        report(habit, span);
        return reported();
    }

    public ParseException expectedName(String what, Token last) {
        Token found = last.next;
        boolean reserved = Ahead.word(found) && !found.startsLine;
        String help = "`" + found.image + "` is a reserved word; choose another name, such as `" + found.image + "_`";
        return expected(what, reserved ? help : null, last);
    }

    public ParseException expected(String what, @Nullable String help, Token last) {
        reportExpected(what, help, last);
        return reported();
    }

    /** Reports that the token after {@code last} is not what the grammar needs there. */
    void reportExpected(String what, @Nullable String help, Token last) {
        Token found = last.next;
        if (found.kind == STRAY) {
            stray(found);
        } else if (!found.excused) {
            String hint = Objects.requireNonNullElse(
                    Hints.forUnexpected(found, help),
                    "write " + what + " here"
                            + (isLeftOffAfter(last) || found.kind == EOF ? "" : ", or remove what does not belong"));
            if (isLeftOffAfter(last)) {
                String message = "expected " + what + " after " + describe(last) + ", found " + describe(found);
                // Held under the line break, as the next line may have a fault of its own.
                hold(found.span.start() - 1, "syntax", last.span, message, hint);
            } else {
                report("syntax", found.span, "expected " + what + ", found " + describe(found), hint);
            }
        }
    }

    /** Whether a line ends too early, which is the mistake even though it shows on a later line. */
    private boolean isLeftOffAfter(Token last) {
        Token found = last.next;
        boolean innocent = found.kind == EOF || (found.startsLine && (Ahead.word(found) || Brackets.closes(found)));
        return innocent
                && found.span.start() != entryStart
                && last.image != null
                && last.closer == null
                && last.kind != COMMA;
    }

    private void stray(Token closer) {
        // An earlier failure may have been for want of this brace's opener.
        if (!closer.excused && !(declarationFailed && closer.image.equals("}"))) {
            report(
                    "unmatched",
                    closer.span,
                    "this " + quote(closer.image) + " closes nothing",
                    "remove it, or add the bracket that it is meant to close");
        }
    }

    private void hold(int offset, String code, Span span, String message, @Nullable String help) {
        held.putIfAbsent(offset, new Diagnostic(Diagnostic.Severity.ERROR, code, message, span, help));
    }

    private static String describe(Token token) {
        return switch (token.kind) {
            case EOF -> "the end of the file";
            case OPEN_STRING, CLOSE_STRING, FOREIGN_STRING -> "a string";
            default -> quote(token.image);
        };
    }

    static String quote(String text) {
        boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
        return "`" + (cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "..." : text) + "`";
    }
}
