package carrier.syntax.parse;

import static carrier.syntax.grammar.GrammarConstants.*;

import carrier.syntax.grammar.Token;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Reports the tokens that are not Carrier and, where their meaning is plain, turns them into ones that are. */
final class ForeignTokens {
    private final Faults faults;
    private final Set<String> reportedWords = new HashSet<>();
    private int endOfBadCharacters = -1;

    ForeignTokens(Faults faults) {
        this.faults = faults;
    }

    /** Whether the grammar is to see the token. */
    boolean keep(Token token) {
        return switch (token.kind) {
            case SEMICOLON -> drop(token, Habit.SEMICOLON);
            case HASH_COMMENT -> drop(token, Habit.HASH_COMMENT);
            case FOREIGN_SPACE -> {
                character(token, "replace it with a plain space, or remove it");
                yield false;
            }
            default -> {
                mend(token);
                yield true;
            }
        };
    }

    private boolean drop(Token token, Habit habit) {
        faults.report(habit, token.span);
        return false;
    }

    private void mend(Token token) {
        switch (token.kind) {
            case STRICT_EQUAL, STRICT_NOT_EQUAL -> {
                faults.respell(token, token.image.substring(0, 2), Habit.STRICT_EQUAL);
                token.kind = token.kind == STRICT_EQUAL ? EQUAL : NOT_EQUAL;
            }
            case FOREIGN_STRING -> faults.report(Habit.QUOTES, token.span);
            case FOREIGN_WORD -> word(token);
            case FOREIGN_NUMBER ->
                faults.report(
                        "invalid-number",
                        token.span,
                        Faults.quote(token.image) + " is neither a number nor a name",
                        "a number is written `1000`, `1.5` or `1e9`, and a name starts with a letter");
            case OTHER ->
                character(token, token.image.equals("'") ? Habit.QUOTES.help() : "remove it, or put it in a string");
            default -> {}
        }
    }

    private void word(Token token) {
        token.kind = WORD;
        if (reportedWords.add(token.image)) {
            faults.report(
                    "invalid-name",
                    token.span,
                    "the name " + Faults.quote(token.image) + " has a letter that is not ASCII",
                    "a name is made of `a` to `z`, `A` to `Z`, digits and `_`; strings and comments take any text");
        }
    }

    private void character(Token token, String help) {
        if (token.span.start() != endOfBadCharacters) {
            faults.report(
                    "invalid-character",
                    token.span,
                    "unexpected character " + describe(token.image.codePointAt(0)),
                    help);
        }
        endOfBadCharacters = token.span.end();
    }

    private static String describe(int character) {
        if (character > ' ' && character < 0x7f) {
            return character == '`' ? "(a backtick)" : Faults.quote(Character.toString(character));
        }
        String name = Character.getName(character);
        String number = String.format(Locale.ROOT, "U+%04X", character);
        return name == null ? number : number + " (" + name.toLowerCase(Locale.ROOT) + ")";
    }
}
