package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;
import static carrier.syntax.grammar.GrammarConstants.SLOT;

import carrier.diagnostic.Span;
import carrier.syntax.grammar.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the brackets of one declaration, so that the grammar can look and skip past any of them. One that is never
 * closed gets a MISSING closer, and one that closes nothing becomes STRAY. Indentation decides which ones those are,
 * but only where the counts do not add up.
 */
final class Brackets {
    private final List<Token> linked;
    private final Faults faults;
    private final Deque<Token> open = new ArrayDeque<>();
    private final List<Token> strays = new ArrayList<>();

    /** By kind of opener: how many more openers than closers are still to be explained. */
    private final int[] surplus = new int[OPEN_HOLE + 1];

    private final int[] openCount = new int[OPEN_HOLE + 1];

    /** Whether an unclosed string or comment may have taken brackets with it, so that no count can be trusted. */
    private boolean cutOff;

    private boolean tooDeep;

    /** The line of the last bracket that was found unclosed, or 0. */
    private int unclosedLine;

    /** The last slot whose text has more closers than openers, so that it may have taken one of the code's. */
    private @Nullable Token greedySlot;

    private Brackets(List<Token> linked, Faults faults) {
        this.linked = linked;
        this.faults = faults;
    }

    /** Pairs and links all tokens of a file, and gives the first. The end of the file links to itself. */
    static Token pair(List<Token> tokens, Faults faults) {
        link(tokens);
        boolean balanced = IntStream.of(surplusOf(tokens)).allMatch(count -> count == 0);
        List<Token> linked = new ArrayList<>(tokens.size());
        int start = 0;
        for (int i = 1; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.kind == EOF || ((token.atMargin() || !balanced) && Keywords.surelyDeclares(token))) {
                new Brackets(linked, faults).pairAll(tokens.subList(start, i));
                start = i;
            }
        }
        linked.add(tokens.get(tokens.size() - 1));
        link(linked);
        return linked.get(0);
    }

    private static void link(List<Token> tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            tokens.get(i).next = tokens.get(Math.min(i + 1, tokens.size() - 1));
        }
    }

    private static int[] surplusOf(List<Token> tokens) {
        int[] surplus = new int[OPEN_HOLE + 1];
        for (Token token : tokens) {
            if (opens(token)) {
                surplus[token.kind]++;
            } else if (closes(token)) {
                surplus[token.kind - 1]--;
            }
        }
        return surplus;
    }

    private static boolean opens(Token token) {
        return token.kind >= OPEN_BRACE && token.kind <= CLOSE_HOLE && (token.kind - OPEN_BRACE) % 2 == 0;
    }

    static boolean closes(Token token) {
        return token.kind >= OPEN_BRACE && token.kind <= CLOSE_HOLE && !opens(token);
    }

    private void pairAll(List<Token> tokens) {
        System.arraycopy(surplusOf(tokens), 0, surplus, 0, surplus.length);
        cutOff = tokens.stream().anyMatch(token -> token.kind == CUT_OFF);
        for (Token token : tokens) {
            while (token.startsLine && !open.isEmpty() && isOutdented(token)) {
                closeMissing(true);
            }
            if (closes(token)) {
                close(token);
            } else {
                add(token);
            }
        }
        boolean lastBraceMissing = open.size() == 1 && hasIndentedBody(open.getFirst());
        while (!open.isEmpty()) {
            closeMissing(lastBraceMissing);
        }
        strays.forEach(stray -> stray.excused |= cutOff || unclosedLine > 0);
    }

    private static boolean hasIndentedBody(Token opener) {
        return opener.next.startsLine && opener.next.indent > opener.indent;
    }

    /** Whether a line stands too far left to be inside the innermost bracket, of a kind that lacks a closer. */
    private boolean isOutdented(Token token) {
        Token opener = open.getFirst();
        int leastInside = token.kind == opener.kind + 1 ? opener.indent : opener.indent + 1;
        // A program may have no indentation at all, so a line at the margin is a sign only after a cut-off string.
        boolean telling =
                opener.indent > 0 || (opener.kind != OPEN_BRACE && linked.get(linked.size() - 1).kind == CUT_OFF);
        return surplus[opener.kind] > 0 && telling && token.indent < leastInside;
    }

    private void add(Token token) {
        token.depth = open.size() - openCount[OPEN_STRING];
        linked.add(token);
        if (token.kind == SLOT && count(token.image, ")]}") > count(token.image, "([{")) {
            greedySlot = token;
        }
        if (opens(token)) {
            open.push(token);
            openCount[token.kind]++;
            if (token.depth == Context.MOST_LEVELS && token.kind != OPEN_STRING && !tooDeep) {
                faults.tooDeep(token);
                tooDeep = true;
            }
        }
    }

    private static long count(String text, String characters) {
        return text.chars().filter(each -> characters.indexOf(each) >= 0).count();
    }

    private void close(Token token) {
        int kind = token.kind - 1;
        if (openCount[kind] == 0 || (surplus[kind] < 0 && isMisplaced(token))) {
            surplus[kind]++;
            token.kind = STRAY;
            strays.add(token);
            add(token);
            return;
        }
        while (open.getFirst().kind != kind) {
            closeMissing(false);
        }
        closeWith(token);
    }

    private boolean isMisplaced(Token closer) {
        Token opener = open.getFirst();
        return opener.kind != closer.kind - 1
                || (closer.indent > opener.indent && (closer.startsLine || open.size() == 1));
    }

    /** Closes the innermost bracket here. Whatever may fail only because its closer belongs earlier is excused. */
    private void closeMissing(boolean shownByIndentation) {
        Token opener = open.getFirst();
        Span last = linked.get(linked.size() - 1).span;
        int line = opener.span.line();
        if (!tooDeep) {
            boolean bodyIsSound = shownByIndentation && opener.kind == OPEN_BRACE;
            faults.excuse(opener.span.end(), bodyIsSound ? opener.span.source().lineEnd(line) : last.end());
            if (!cutOff && line != unclosedLine) {
                reportUnclosed(opener);
            }
        }
        unclosedLine = line;
        surplus[opener.kind]--;
        Token missing = new Token(MISSING, "");
        missing.span = new Span(last.source(), last.end(), last.end());
        missing.excused = true;
        closeWith(missing);
    }

    private void reportUnclosed(Token opener) {
        String closer = switch (opener.kind) {
            case OPEN_PAREN -> ")";
            case OPEN_SQUARE -> "]";
            case OPEN_STRING -> "\"";
            default -> "}";
        };
        boolean swallowed = greedySlot != null
                && greedySlot.span.start() > opener.span.start()
                && greedySlot.image.contains(closer);
        faults.unclosed(
                opener,
                "this `" + opener.image + "`",
                swallowed
                        ? "a slot runs to the end of its line, so move the `" + closer + "` after `@>` to the next line"
                        : "add the matching `" + closer + "`");
    }

    private void closeWith(Token closer) {
        Token opener = open.pop();
        openCount[opener.kind]--;
        opener.closer = closer;
        closer.depth = opener.depth;
        linked.add(closer);
        if (opener.depth >= Context.MOST_LEVELS && opener.kind != OPEN_STRING) {
            opener.kind = TOO_DEEP;
            opener.excused = true;
        }
    }
}
